using Dias.Packages;

namespace Dias.Noark;

internal sealed record Chart(Words Title, IReadOnlyList<(string Name, long Value)> Rows);

/// <summary>All that one test came to.</summary>
internal sealed record TestRecord(Test Test, TestOutcome Outcome, IReadOnlyList<Words> Notes, IReadOnlyList<Chart> Charts, IReadOnlyList<Finding> Findings);

/// <summary>
/// Gathers what the tests say, from any thread. As long as each file is handled by one thread, the result does not
/// depend on how the threads were scheduled.
/// </summary>
/// <param name="allFindings">Lifts the limits on how many findings of a kind are listed.</param>
internal sealed class TestLog(bool allFindings = false)
{
    /// <summary>Keys of <see cref="Finding.Details"/>.</summary>
    public const string SystemIdKey = "systemID", SubjectKey = "field", NorwegianKey = Words.NorwegianTag;

    private const int MostPerFile = 1000, MostPerSubject = 100;

    private readonly Dictionary<Test, Entry> _entries = [];
    private readonly Lock _lock = new();

    public void Error(Test test, Place place, string english, string norwegian) => Add(test, FindingLevel.Error, place, new(english, norwegian));

    public void Warning(Test test, Place place, string english, string norwegian) => Add(test, FindingLevel.Warning, place, new(english, norwegian));

    public void Info(Test test, Place place, string english, string norwegian) => Add(test, FindingLevel.Info, place, new(english, norwegian));

    public void NotChecked(Test test, Place place, string english, string norwegian) =>
        With(test, entry => entry.Findings.Add(Make(test, FindingLevel.Warning, place, new(english, norwegian)) with { IsNotChecked = true }));

    public void Add(Test test, FindingLevel level, Place place, Words message) => With(test, entry =>
    {
        // One fault in every record of a file or field must not crowd out the other faults.
        var group = place.Line is null ? Place.Whole : new Place(place.Path, Subject: place.Subject);
        var seen = entry.Seen.GetValueOrDefault((level, group)) + 1;
        entry.Seen[(level, group)] = seen;
        if (seen <= Most(group))
            entry.Findings.Add(Make(test, level, place, message));
    });

    /// <summary>Takes over a finding about a file that could not be read.</summary>
    public void Unreadable(Test test, Finding cause) =>
        Error(test, new Place(cause.Path, cause.Line), cause.Message, $"Filen kan ikke leses: {cause.Message}");

    /// <summary>Records that the test ran, with or without anything to say.</summary>
    public void Ran(Test test) => With(test, _ => { });

    public void Note(Test test, string english, string norwegian) => With(test, entry => entry.Notes.Add(new(english, norwegian)));

    /// <summary>A note of names and numbers, which reads the same in both languages.</summary>
    public void Note(Test test, string text) => Note(test, text, text);

    public void Count(Test test, long count) => Note(test, $"Total: {count}.", $"Totalt: {count}.");

    public void Chart(Test test, Tally tally, Words? title = null) => With(test, entry =>
    {
        if (tally.Kinds > 0)
            entry.Charts.Add(new Chart(title ?? test.Name, tally.Rows()));
    });

    /// <summary>The test could not run to its end, for a reason that another test has a finding about.</summary>
    public void Skip(Test test, Words reason) => With(test, entry =>
    {
        entry.IsSkipped = true;
        if (!entry.Notes.Contains(reason))
            entry.Notes.Add(reason);
    });

    public void SkipAll(IEnumerable<Test> tests, Words reason)
    {
        foreach (var test in tests)
            Skip(test, reason);
    }

    /// <summary>The tests that were mentioned, in the given order.</summary>
    public IReadOnlyList<TestRecord> Records(IEnumerable<Test> order)
    {
        lock (_lock)
            return [.. order.Where(_entries.ContainsKey).Select(test => Record(test, _entries[test]))];
    }

    private static Finding Make(Test test, FindingLevel level, Place place, Words message)
    {
        var details = new Dictionary<string, string> { [NorwegianKey] = SafeText.Line(message.Norwegian) };
        if (place.SystemId is { Length: > 0 } id)
            details[SystemIdKey] = SafeText.Line(Words.Cut(id));
        if (place.Subject is { } subject)
            details[SubjectKey] = SafeText.Line(Words.Cut(subject));
        return Finding.Info(test.Id, place.Path, message.English) with { Level = level, Line = place.Line > 0 ? place.Line : null, Details = details };
    }

    private int Most(Place group) => allFindings ? FindingList.MostOfOneKind - 1 : group.Subject is null ? MostPerFile : MostPerSubject;

    private TestRecord Record(Test test, Entry entry)
    {
        var unlisted =
            from seen in entry.Seen
            let more = seen.Value - Most(seen.Key.Group)
            where more > 0
            select Make(test, seen.Key.Level, seen.Key.Group, new($"{more} more findings of this kind are not listed.", $"{more} flere funn av dette slaget er ikke listet."));
        List<Finding> findings = [.. Sorted(entry.Findings), .. Sorted(unlisted)];
        var outcome = TestResult.OutcomeOf(findings);
        return new TestRecord(
            test,
            entry.IsSkipped && outcome != TestOutcome.Failed ? TestOutcome.NotChecked : outcome,
            [.. entry.Notes.OrderBy(note => note.English, StringComparer.Ordinal)],
            [.. entry.Charts.OrderBy(chart => chart.Title.English, StringComparer.Ordinal)],
            findings);
    }

    private static IEnumerable<Finding> Sorted(IEnumerable<Finding> findings) => findings
        .OrderByDescending(finding => finding.Level)
        .ThenBy(finding => finding.Path, StringComparer.Ordinal)
        .ThenBy(finding => finding.Line)
        .ThenBy(finding => finding.Message, StringComparer.Ordinal);

    private void With(Test test, Action<Entry> change)
    {
        lock (_lock)
            change(_entries.TryGetValue(test, out var entry) ? entry : _entries[test] = new Entry());
    }

    private sealed class Entry
    {
        public List<Finding> Findings { get; } = [];

        public Dictionary<(FindingLevel Level, Place Group), long> Seen { get; } = [];

        public List<Words> Notes { get; } = [];

        public List<Chart> Charts { get; } = [];

        public bool IsSkipped { get; set; }
    }
}
