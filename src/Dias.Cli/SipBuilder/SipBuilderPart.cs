namespace Dias.Cli;

/// <summary>The commands that make SIPs from folders.</summary>
internal sealed class SipBuilderPart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        var sip = commands.Group("sip", "Make SIPs from files and folders.");
        SipBuildCommand.Add(sip);
        SipSendCommand.Add(sip);
        SipTemplatesCommand.Add(sip);
        SipSchemeCommands.Add(sip.Group("scheme", "Make and edit a classification scheme in RODA's JSON."));
        WorkbenchCommand.Add(commands);
    }
}
