using Dias.Files;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>
/// The first use of each query and kind of row in a process costs tens of milliseconds, on one core while the others idle.
/// This pays that beside the copying of a delivery instead. It changes nothing, and a fault shows when the real work meets it.
/// </summary>
internal static class WarmUp
{
    private static int s_begun;

    /// <summary>The step waits for it at its end, so that no connection outlives the depot.</summary>
    public static void Begin(Step step)
    {
        _ = Task.Run(() => Tidy.Quietly(() => FormatIdentifier.Load(step.Depot.Options.Schemas)));
        if (Interlocked.Exchange(ref s_begun, 1) != 0)
            return;
        var warming = Task.Run(() => Tidy.Quietly(() => Rehearse(step.Depot.Catalogue)));
        step.Own(new Tidy(() => Task.WaitAny(warming)));
    }

    /// <summary>In the order that an ingest needs them.</summary>
    private static void Rehearse(Catalogue catalogue)
    {
        _ = (DepotJsonWriter.Default.Case, DepotJsonWriter.Default.Aic);
        using var db = catalogue.Connect();
        Preservation.HolderOf(db, fingerprint: "");
        _ = db.LooseKeys.AsNoTracking().AsEnumerable().Any();
        LogChain.Head(db);
        db.AddRange(new LooseKeyRow(), LogEntry.New(default, Operation.Read, Outcome.Success, "", null, null, ""));
        OperationsLog.ForPackage(db, aic: null, Guid.Empty);
        db.AddRange(new CaseRow(), new AicRow(), new AicStateRow(), new PackageRow(), new StoredObjectRow(), new CopyRow());
        Holdings.CopiesOf(db, [Guid.Empty]);
    }
}
