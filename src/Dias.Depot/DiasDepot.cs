using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>
/// A depot, and the one door to it. Every operation checks its <see cref="Caller"/>, and logs itself in the transaction
/// that makes its change. It refuses with <see cref="RefusedException"/>; anything else that it throws is a broken
/// machine. Operations block until they are done, and may be called from any thread and from several processes.
/// </summary>
public sealed partial class DiasDepot : IDisposable
{
    private DiasDepot(DepotOptions options)
    {
        Options = options;
        Folder = new DepotFolder(options.Folder, options.InitialSettings);
        var database = options.Database(Folder.Settings, Folder.SqliteFile);
        // This must look before the catalogue is made anew.
        Loss = new CatalogueLoss(this);
        Catalogue = new Catalogue(database, Folder);
    }

    public DepotOptions Options { get; }

    public string Path => Folder.Root;

    public DepotSettings Settings => Folder.Settings;

    public Administration Administration => new(this);

    public Agreements Agreements => new(this);

    public Reception Reception => new(this);

    public Cases Cases => new(this);

    public WorkAreas WorkAreas => new(this);

    public WorkAreaFiles WorkAreaFiles => new(this);

    public Preservation Preservation => new(this);

    public Holdings Holdings => new(this);

    public PackageFiles Files => new(this);

    public Maintenance Maintenance => new(this);

    public Deletions Deletions => new(this);

    public AicTransfer Transfer => new(this);

    public DescriptionExchange DescriptionExchange => new(this);

    public Access Access => new(this);

    public Reports Reports => new(this);

    public OperationsLog Log => new(this);

    public Overview Overview => new(this);

    public Formats Formats => new(this);

    public DataverseHarvest Dataverse => new(this);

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

    internal DepotFolder Folder { get; }

    internal Catalogue Catalogue { get; }

    /// <summary>Opens the depot, or makes it. The catalogue is made or migrated in the background, and the first operation that needs it waits.</summary>
    /// <exception cref="UnauthorizedAccessException">The folder belongs to another account.</exception>
    public static DiasDepot Open(DepotOptions options) => new(options);

    public void Dispose() => Catalogue.Dispose();

    /// <summary>Runs an operation. A refusal or failure is logged and thrown on.</summary>
    internal T Run<T>(Caller caller, Operation operation, Roles allowed, Func<Step, T> work, Guid? subject = null)
    {
        Loss.RefuseIfLost();
        using var step = new Step(this, caller, operation) { Subject = subject };
        try
        {
            step.Require(allowed);
            return work(step);
        }
        catch (BadPackageException e)
        {
            var refusal = new RefusedException(Refusal.BadPackage, e.Message, [e.Finding]);
            step.LogEnd(refusal);
            throw refusal;
        }
        catch (Exception e) when (e is IOException io ? DiskFullException.IsCause(io) : Catalogue.Database.IsDiskFull(e))
        {
            var full = new DiskFullException(Folder.Root, e);
            step.LogEnd(full);
            throw full;
        }
        catch (Exception e)
        {
            step.LogEnd(e);
            throw;
        }
    }

    /// <summary>Runs something that only looks. It is logged only if the caller has no right to it.</summary>
    internal T Read<T>(Caller caller, Roles allowed, Func<Step, T> read, Guid? subject = null)
    {
        Loss.RefuseIfLost();
        using var step = new Step(this, caller, Operation.Read) { Subject = subject };
        try
        {
            step.Require(allowed);
            return read(step);
        }
        catch (RefusedException e) when (e.Reason == Refusal.NotAllowed)
        {
            step.LogEnd(e);
            throw;
        }
    }
}
