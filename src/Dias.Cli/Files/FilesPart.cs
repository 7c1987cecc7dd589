namespace Dias.Cli;

internal sealed class FilesPart : Part
{
    public override void AddCommands(CommandSet commands) => IdentifyCommand.Add(commands);
}
