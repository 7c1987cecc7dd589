using Dias.Dataverse;
using Dias.Packages;

namespace Dias.Cli;

internal sealed class DataversePart : Part
{
    public override IEnumerable<IPackageFormat> Formats => [new DataverseFormat()];

    public override void AddCommands(CommandSet commands) => HarvestCommand.Add(commands.Group("dataverse", "Bring in datasets from Dataverse."));
}
