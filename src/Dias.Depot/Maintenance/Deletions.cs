using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>One person's wish to delete a package, waiting for a second.</summary>
public sealed record DeletionRequest
{
    public Guid Package { get; init; }

    public Guid Aic { get; init; }

    /// <summary>Such as <c>AIP-0</c>.</summary>
    public required string Label { get; init; }

    public required string RequestedBy { get; init; }

    public DateTime Requested { get; init; }

    public required string Reason { get; init; }
}

/// <summary>Removing a package from storage. It takes two people, a hold stops it, and the AIC keeps the package's record.</summary>
public sealed class Deletions
{
    private readonly DiasDepot _depot;

    internal Deletions(DiasDepot depot) => _depot = depot;

    public IReadOnlyList<DeletionRequest> Waiting(Caller caller) =>
        _depot.Read(caller, Roles.Overseers, step => step.Db.DeletionRequests.AsNoTracking().OrderBy(request => request.Requested).ToList());

    public DeletionRequest Request(Caller caller, Guid package, string reason) => _depot.Run(caller, Operation.RequestDeletion, Roles.Archivist, step =>
    {
        var (aic, record) = Deletable(step, package);
        if (step.Db.DeletionRequests.Find(package) is { } earlier)
            throw RefusedException.OutOfOrder($"{earlier.RequestedBy} has asked for this already. Another person must approve it.");
        var request = new DeletionRequest
        {
            Package = package,
            Aic = aic.Id,
            Label = record.Label,
            RequestedBy = caller.Name,
            Requested = step.Now,
            Reason = RefusedException.Required(reason, "a reason"),
        };
        step.Db.Add(request);
        step.Log(Operation.RequestDeletion, $"Asks to delete {record.Label} {package}: {request.Reason}");
        step.Commit();
        return request;
    }, package);

    public DeletionRequest Decline(Caller caller, Guid package, string reason) => _depot.Run(caller, Operation.RequestDeletion, Roles.Archivist | Roles.Administrator, step =>
    {
        step.GetLockedAic(package);
        var request = step.Db.Remove(RequestFor(step, package)).Entity;
        step.Log(Operation.RequestDeletion, $"The request to delete {request.Label} {package} is dropped: {RefusedException.Required(reason, "a reason")}");
        step.Commit();
        return request;
    }, package);

    /// <summary>Deletes every copy. The AIC says so before the first copy goes.</summary>
    public Holding Approve(Caller caller, Guid package) => _depot.Run(caller, Operation.DeletePackage, Roles.Archivist | Roles.Administrator, step =>
    {
        var (aic, record) = Deletable(step, package);
        var request = RequestFor(step, package);
        if (caller.Is(request.RequestedBy))
            throw new RefusedException(Refusal.NotAllowed, $"{caller.Name} asked for this deletion, so another person must approve it.");
        var detail = $"{record.Label} {package}, SHA-256 {record.Fixity.Checksum}, " +
            $"was deleted at the request of {request.RequestedBy} with the approval of {caller.Name}: {request.Reason}";
        var revision = new AicRevision(step, aic.Without(package).With(PremisEventType.Deletion, step.Now, caller.Name, detail, package));
        string[] keys = [StorageKeys.Info(aic.Id, package), StorageKeys.Tar(aic.Id, package)];
        var row = step.Db.Packages.Single(row => row.Id == package);
        row.Files = null;
        step.Db.Remove(request);
        // The keys turn loose in the commit, and the sweep at the end of the step removes them; or a later one, if this is killed.
        var vault = new Vault(step);
        LooseKeys.Add(step, vault, aic.Id, keys);
        step.Log(Operation.DeletePackage, detail);
        revision.Commit(Operation.UpdateAic, Operation.StoreAic, () =>
        {
            step.Db.Files.Where(file => file.Package == row.Number).ExecuteDelete();
            step.Db.Copies.Where(copy => keys.Contains(copy.Key)).ExecuteDelete();
            step.Db.StoredObjects.Where(stored => keys.Contains(stored.Key)).ExecuteDelete();
        });
        if (LooseKeys.Sweep(step, vault).Where(left => keys.Contains(left.Key)).Select(left => left.Cause).Distinct().ToList() is [_, ..] causes)
        {
            step.Log(Operation.DeletePackage, $"Some copies of {package} remain, until a fixity check can remove them. {string.Join(' ', causes)}", Outcome.Warning);
            step.Commit();
        }
        return Holdings.Of(step, aic.Id);
    }, package);

    private static DeletionRequest RequestFor(Step step, Guid package) =>
        step.Db.DeletionRequests.Find(package) ?? throw RefusedException.OutOfOrder($"Nobody has asked to delete {package}.");

    private static (Aic Aic, AicPackage Record) Deletable(Step step, Guid package)
    {
        var aic = step.GetLockedAic(package);
        step.RequireNoOpenCase(aic);
        return aic.ObstacleToDeleting(package) is { } obstacle ? throw RefusedException.OutOfOrder(obstacle) : (aic, aic.Packages.Single(record => record.Id == package));
    }
}
