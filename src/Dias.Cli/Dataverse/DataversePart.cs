using Dias.Dataverse;
using Dias.Packages;

namespace Dias.Cli;

internal sealed class DataversePart : Part
{
    public override IEnumerable<IPackageFormat> Formats => [new DataverseFormat()];

    public override void AddCommands(CommandSet commands)
    {
        var dataverse = commands.Group("dataverse", "Bring in datasets from Dataverse.");
        HarvestCommand.Add(dataverse);
        SourceCommands.Add(dataverse.Group("source", "The installations that the depot harvests, and when."));
    }
}
