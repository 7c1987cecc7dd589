using Dias.Storage;

namespace Dias.Depot;

public sealed partial class DiasDepot
{
    public StorageTargets Targets => new(this);

    public CopyPolicies Policies => new(this);

    public MediaMigrations Migrations => new(this);

    public FixityChecks FixityChecks => new(this);

    public Alerts Alerts => new(this);

    public StorageAudit StorageAudit => new(this);

    public Recovery Recovery => new(this);

    internal CatalogueLoss Loss { get; }

    /// <summary>Lets a test stand between the depot and its targets.</summary>
    internal Func<IStorageTarget, IStorageTarget>? WrapTarget { get; set; }
}
