namespace Dias.Cli;

internal sealed class DepotPart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        PreservationCommands.Add(commands);
        DeliveryCommands.Add(commands.Group("delivery", "Deliveries in the controlled area, and the decisions on them."));
        WorkAreaCommands.Add(commands);
        HoldingsCommands.Add(commands);
        ReportCommands.Add(commands.Group("report", "Reports as HTML or CSV."));
        DescriptionCommands.Add(commands);
        RightsCommands.Add(commands.Group("rights", "Restrictions, the flag for sensitive content, and custody. An AIC gets an AIU for each change."));
        DisposalCommands.Add(commands);
        DipCommands.Add(commands.Group("dip", "Packages for use."));
        AicCommands.Add(commands.Group("aic", "Moving an AIC between depots."));
        LogCommands.Add(commands.Group("log", "The operations log."));
        ConfigCommands.Add(commands.Group("config", "The depot's settings."));
        AgreementCommands.Add(commands.Group("agreement", "Submission agreements."));
        TrustCommands.Add(commands.Group("trust", "The certificates that signatures on deliveries are checked against."));
    }
}
