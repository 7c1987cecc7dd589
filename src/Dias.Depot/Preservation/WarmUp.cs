using Dias.Files;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>
/// The first use of each query and kind of row in a process costs tens of milliseconds, on one core while the others idle.
/// This pays that beside the copying instead. It changes nothing, and a fault shows when the real work meets it.
/// </summary>
internal static class WarmUp
{
    private static int s_begun, s_commitPrepared;

    /// <summary>For what a delivery needs before it is packed. The step waits for it at its end.</summary>
    public static void Begin(Step step)
    {
        _ = Task.Run(() => Tidy.Quietly(() => FormatIdentifier.Load(step.Depot.Options.Schemas)));
        if (Interlocked.Exchange(ref s_begun, 1) != 0)
            return;
        var warming = Task.Run(() => Tidy.Quietly(() =>
        {
            using var db = step.Depot.Catalogue.Connect();
            Preservation.HolderOf(db, fingerprint: "");
            _ = db.LooseKeys.AsNoTracking().AsEnumerable().Any();
            LogChain.Head(db);
            OperationsLog.ForPackage(db, aic: null, Guid.Empty);
            db.AddRange(new LooseKeyRow(), LogEntry.New(default, Operation.Read, Outcome.Success, "", null, null, ""));
        }));
        step.Own(new Tidy(() => Task.WaitAny(warming)));
    }

    /// <summary>For the commit that follows the last read-back, which keeps only one core busy.</summary>
    public static void PrepareCommit(Step step)
    {
        if (Interlocked.Exchange(ref s_commitPrepared, 1) != 0)
            return;
        Tidy.Quietly(() =>
        {
            using var db = step.Depot.Catalogue.Connect();
            db.AddRange(new CaseRow(), new AicRow(), new AicStateRow(), new PackageRow(), new StoredObjectRow(), new CopyRow());
            Holdings.CopiesOf(db, [Guid.Empty]);
        });
    }
}
