using Dias.Packages;

namespace Dias.Depot;

/// <summary>Makes further copies of what storage holds. A copy is recorded only after it has been read back.</summary>
internal sealed class Copier(Step step, Vault vault, long? bytesPerSecond)
{
    /// <summary>See <see cref="CopyRow.MadeBy"/>.</summary>
    public Guid? Migration { get; init; }

    public Throttle Throttle { get; } = new(bytesPerSecond < 1 ? throw RefusedException.BadRequest("A rate is greater than zero.") : bytesPerSecond, step.Cancellation);

    public FindingList Findings { get; } = new();

    public int Copies { get; private set; }

    public long Bytes { get; private set; }

    /// <summary>Gives a target those objects of one group that it lacks, and commits the step. The caller holds the group's lock.</summary>
    public void Copy(Operation operation, IEnumerable<StoredObject> objects, Target to)
    {
        var lacking = objects.Where(stored => stored.On(to.Name) is null).ToList();
        if (lacking.Count == 0)
            return;
        to.Await(step);
        step.Report($"Copying {(step.Aic is { } aic ? $"the AIC {aic}" : "the log")} to '{to.Name}'");
        var made = lacking.Where(stored => TryCopy(stored, to)).ToList();
        var bytes = made.Sum(stored => stored.Row.Size);
        step.Log(operation, $"{made.Count} of {lacking.Count} files, with {bytes} bytes, were copied to '{to.Name}', read back and verified.",
            made.Count == lacking.Count ? Outcome.Success : Outcome.Failure);
        step.Commit();
        (Copies, Bytes) = (Copies + made.Count, Bytes + bytes);
    }

    /// <summary>One object without a good copy must not keep all the others from a failing medium.</summary>
    private bool TryCopy(StoredObject stored, Target to)
    {
        try
        {
            var version = vault.Transfer(stored.Row, stored.Copies, to, Throttle).Version;
            var copy = CopyRow.Written(stored.Key, to.Name, version, step.Now);
            copy.MadeBy = Migration;
            stored.Copies.Add(step.Db.Add(copy).Entity);
            return true;
        }
        catch (BadPackageException e)
        {
            Findings.Add(e.Finding);
            return false;
        }
    }
}
