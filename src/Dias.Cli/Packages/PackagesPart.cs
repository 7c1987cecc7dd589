using Dias.Packages;

namespace Dias.Cli;

/// <summary>The commands that need no depot and no particular format.</summary>
internal sealed class PackagesPart : Part
{
    public override IEnumerable<IPackageFormat> Formats => [new DiasFormat()];

    public override void AddCommands(CommandSet commands)
    {
        ValidateCommand.Add(commands);
        SchemasCommands.Add(commands.Group("schemas", "The publishers' schemas and signature files."));
    }
}
