namespace Dias.Noark;

/// <summary>What one pass over <c>arkivstruktur.xml</c> counts.</summary>
internal sealed class StructureCounts
{
    private readonly Dictionary<Test, long> _totals = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Test, Tally> _tallies = new(ReferenceEqualityComparer.Instance);

    public long RegistryEntries { get; set; }

    public DateSpan Created { get; set; }

    public DateSpan Journalled { get; set; }

    public long this[Test test] => _totals.GetValueOrDefault(test);

    /// <summary>Counts one for a test, and under a value if the test has a chart.</summary>
    public void Add(Test test, string? value = null)
    {
        _totals[test] = this[test] + 1;
        if (value is null)
            return;
        if (!_tallies.TryGetValue(test, out var tally))
            _tallies[test] = tally = new Tally();
        tally.Add(value);
    }

    public void Report(TestLog log)
    {
        Test[] counted =
        [
            N5.Archives, N5.Series, N5.SeriesStatus, N5.Systems, N5.Classes, N5.UnusedClasses, N5.Folders, N5.FoldersByYear, N5.FoldersByClass,
            N5.EmptyFolders, N5.CaseStatus, N5.Registrations, N5.EntryTypes, N5.RegistrationsByYear, N5.RegistrationsByClass, N5.EmptyRegistrations,
            N5.EntryStatus, N5.Descriptions, N5.EmptyDescriptions, N5.DocumentStatus, N5.Objects, N5.Formats, N5.Parties, N5.Remarks, N5.CrossReferences,
            N5.Precedents, N5.Correspondents, N5.SignOffs, N5.DocumentFlows, N5.Screenings, N5.Gradings, N5.PlannedDisposals, N5.Disposals, N5.Conversions,
        ];
        foreach (var test in counted)
            log.Count(test, this[test]);
        foreach (var (test, tally) in _tallies)
            log.Chart(test, tally);
        log.Note(N5.RegistrationDates, $"Created: {Created}.", $"Opprettet: {Created}.");
    }
}
