namespace Dias.Cli;

internal sealed class DepotPart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        PreservationCommands.Add(commands);
        DeliveryCommands.Add(commands.Group("delivery", "Deliveries in the controlled area, and the decisions on them."));
        WorkAreaCommands.Add(commands);
        HoldingsCommands.Add(commands);
        DescriptionCommands.Add(commands);
        RightsCommands.Add(commands);
        AccessCommands.Add(commands);
        LogCommands.Add(commands.Group("log", "The operations log."));
        AdministrationCommands.Add(commands);
        StorageCommands.Add(commands);
    }
}
