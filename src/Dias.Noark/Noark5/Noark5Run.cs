using Dias.Packages;

namespace Dias.Noark;

/// <summary>One run of all the tests. The XML files are read side by side, once each, and compared afterwards.</summary>
internal sealed class Noark5Run
{
    private readonly Extraction _extraction;
    private readonly CheckContext _context;
    private readonly TestLog _log;
    private readonly NoarkSchemas _schemas;
    private readonly FormatTests _formats;
    private readonly DocumentTests _documents;
    private readonly StructureWalk? _structure;
    private readonly ChangeLogWalk? _changes;
    private readonly List<JournalWalk> _journals = [];

    public Noark5Run(Extraction extraction, CheckContext context)
    {
        (_extraction, _context, _log) = (extraction, context, new TestLog(context.AllFindings));
        _schemas = new NoarkSchemas(extraction, context, _log);
        _formats = new FormatTests(extraction, context, _log);
        _documents = new DocumentTests(extraction, _formats, _log) { Cancellation = context.Cancellation };
        _structure = extraction.DataFile(Extraction.Structure) is { } structure ? new StructureWalk(structure, _documents, _log) : null;
        _changes = extraction.DataFile(Extraction.ChangeLog) is { } changes ? new ChangeLogWalk(changes, _log) : null;
        foreach (var part in (string[])[Extraction.RunningJournal, Extraction.PublicJournal])
        {
            if (extraction.DataFile(part) is { } journal)
                _journals.Add(new JournalWalk(journal, part, _log));
        }
    }

    public static Words NoDescription => Unread(Extraction.DescriptionName);

    public static Words Unread(string name) => new($"{name} is missing or could not be read to its end.", $"{name} mangler eller kunne ikke leses til slutten.");

    public TestReport Run(IContentType type)
    {
        foreach (var test in N5.All)
            _log.Ran(test);
        Cores.ForEach([.. Jobs()], job => job(), _context.Cancellation);
        var whole = _structure is { IsWhole: true } ? _structure : null;
        var statements = new StatementTests(_extraction, _log);
        _documents.Finish(whole is not null);
        _formats.Finish();
        statements.TestDocumentFiles(_documents.Files.Count());
        if (whole is not null)
            TestStructure(whole, statements);
        else
            _log.SkipAll(N5.OfStructure, Unread(Extraction.Structure + ".xml"));
        var journals = new JournalTests(_extraction, whole, _log);
        journals.TestJournals(_journals);
        journals.TestChangeLog(_changes);
        return new TestReport(type, _schemas.Version, _extraction.Description?.Describe() ?? new Description(), Counts(), _log.Records(N5.All));
    }

    // The structure takes longest and cannot be divided, so it starts first, and the small jobs fill the other cores.
    private IEnumerable<Action> Jobs()
    {
        if (_structure is not null)
            yield return () => Walk(_structure, Extraction.Structure);
        foreach (var journal in _journals)
            yield return () => Walk(journal, journal.Part);
        if (_changes is not null)
            yield return () => Walk(_changes, Extraction.ChangeLog);
        yield return () => _extraction.Description?.Validate(_extraction.Tree, _context, _log, N5.Validity);
        yield return () => NamedFileTests.Run(_extraction, _log);
        foreach (var job in _formats.IdentificationJobs())
            yield return job;
    }

    private void Walk(ElementWalk walk, string part) => walk.Run(_schemas.For(part, walk.File), _context.Cancellation);

    private void TestStructure(StructureWalk structure, StatementTests statements)
    {
        structure.Counts.Report(_log);
        statements.TestStructure(structure.Counts);
        _log.Count(N5.UniqueIds, structure.Units.Count);
        TestReferences(N5.SeriesReferences, structure.SeriesReferences, structure.Units, UnitKind.Series, "arkivdel");
        TestReferences(N5.ClassReferences, structure.ClassReferences, structure.Units, UnitKind.Class, "klasse");
    }

    private void TestReferences(Test test, References references, UnitIndex units, UnitKind kind, string element)
    {
        _log.Count(test, references.Count);
        foreach (var (id, place, times) in references.Unresolved(units, kind))
            _log.Error(test, place,
                $"No <{element}> has the systemID {id} (references: {times}).",
                $"Ingen <{element}> har systemID {id} (referanser: {times}).");
    }

    private List<Count> Counts()
    {
        var counts = _structure?.Counts ?? new StructureCounts();
        return
        [
            new("archives", N5.Archives.Name, counts[N5.Archives]),
            new("series", N5.Series.Name, counts[N5.Series]),
            new("classificationSystems", N5.Systems.Name, counts[N5.Systems]),
            new("classes", N5.Classes.Name, counts[N5.Classes]),
            new("folders", N5.Folders.Name, counts[N5.Folders]),
            new("registrations", N5.Registrations.Name, counts[N5.Registrations]),
            new("registryEntries", "Registry entries", "Journalposter", counts.RegistryEntries),
            new("documentDescriptions", N5.Descriptions.Name, counts[N5.Descriptions]),
            new("documentObjects", N5.Objects.Name, counts[N5.Objects]),
            new("documents", "Document files", "Dokumentfiler", _documents.Files.Count()),
            new("changes", N5.Changes.Name, _changes?.Entries ?? 0),
        ];
    }
}
