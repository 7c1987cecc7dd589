namespace Dias.Depot;

public sealed partial class DiasDepot
{
    public Formats Formats => new(this);

    public DataverseHarvest Dataverse => new(this);
}
