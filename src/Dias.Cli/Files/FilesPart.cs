namespace Dias.Cli;

internal sealed class FilesPart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        IdentifyCommand.Add(commands);
        FormatCommands.Add(commands.Group("formats", "The formats in the holdings, their rules, and campaigns."));
    }
}
