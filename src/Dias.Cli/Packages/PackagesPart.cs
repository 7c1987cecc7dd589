namespace Dias.Cli;

/// <summary>The commands that need no depot and no particular format.</summary>
internal sealed class PackagesPart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        ValidateCommand.Add(commands);
    }
}
