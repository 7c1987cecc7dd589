namespace Dias.Asta;

/// <summary>The end of the second stage: what the metadata files say about one another (9.I.2, 9.I.3).</summary>
internal static class ReferenceTest
{
    public static void Run(IReadOnlyList<(StudyTable Table, FaultLog Log)> tables)
    {
        var byName = new Dictionary<string, (StudyTable Table, FaultLog Log)>();
        foreach (var (table, log) in tables)
        {
            if (!byName.TryAdd(table.Name, (table, log)))
                log.Report(MetadataChecks.FileNameRepeated, $"Another data file is also named {table.Name}.");
        }
        foreach (var (table, log) in tables)
        {
            foreach (var reference in table.References)
            {
                if (!byName.TryGetValue(reference.Table, out var foreign))
                    log.Report(MetadataChecks.ReferenceFileUnknown, $"The package has no data file named {reference.Table}.");
                else if (foreign.Log.Worst < Effect.Table)
                    Test(table, reference, foreign.Table, log);
            }
        }
    }

    private static void Test(StudyTable table, StudyReference reference, StudyTable foreign, FaultLog log)
    {
        foreach (var name in reference.Foreign.Where(name => foreign.Find(name) is null))
            log.Report(MetadataChecks.ReferenceForeignUnknown, $"{foreign.Name} has no variable {name}.");
        if (reference.Foreign.Count != reference.Own.Count)
            log.Report(OrderChecks.ReferenceMismatch, $"The reference pairs {reference.Own.Count} variables with {reference.Foreign.Count} of {foreign.Name}.");
        foreach (var pair in reference.Own.Select(table.Find).Zip(reference.Foreign.Select(foreign.Find)))
        {
            if (pair is ({ } own, { } other) && Differ(own.Notation, other.Notation))
                log.Report(OrderChecks.ReferenceMismatch, $"{own.Name} is {own.Notation.Text}, but {other.Name} of {foreign.Name} is {other.Notation.Text}.");
        }
    }

    private static bool Differ(Notation a, Notation b) => a.Type != b.Type || (a.Width > 0 && b.Width > 0 && (a.Width, a.Decimals) != (b.Width, b.Decimals));
}
