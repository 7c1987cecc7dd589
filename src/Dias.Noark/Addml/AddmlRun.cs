using Dias.Packages;

namespace Dias.Noark;

/// <summary>One run of the tests of an ADDML description and the files that it describes.</summary>
internal sealed class AddmlRun(FileTree tree, AddmlDocument document, CheckContext context)
{
    private static readonly Test[] OfFiles = [AddmlTests.Charset, AddmlTests.Checksums, AddmlTests.Files, AddmlTests.Separators];

    private readonly TestLog _log = new(context.AllFindings);
    private readonly List<FlatFileTest> _tests = [];
    private readonly HashSet<PackageFile> _described = [document.File];

    // A source that is one file gives its tree that file's name. Validating it says nothing about its data; ingesting it would lose them.
    private bool IsLoneDescription =>
        context.Purpose == CheckPurpose.Validation && tree.Files.Count == 1 && tree.Name == Path.GetFileNameWithoutExtension(document.File.Path.Value);

    public TestReport Run(IContentType type)
    {
        var version = document.Validate(tree, context, _log, AddmlTests.Validity);
        Array.ForEach([AddmlTests.Consistency, .. OfFiles], _log.Ran);
        List<FlatFile> files = [.. document.Root.All("dataset", "flatFiles").SelectMany(element => new LayoutReader(document, element, _log).Read())];
        if (document.Root is null)
            _log.SkipAll([AddmlTests.Consistency, .. OfFiles], new("The description could not be read.", "Beskrivelsen kunne ikke leses."));
        else if (files.Count > 0 && IsLoneDescription)
            SkipFiles();
        else
            TestFiles(files);
        Count[] counts =
        [
            new("flatFiles", "Described files", "Beskrevne filer", files.Count),
            new("records", "Records", "Poster", _tests.Sum(test => test.Records)),
            new("undescribedFiles", "Files that are not described", "Filer som ikke er beskrevet", Undescribed().Count()),
        ];
        return new TestReport(type, version, document.Describe(), counts, _log.Records(AddmlTests.All));
    }

    private void SkipFiles()
    {
        _log.NotChecked(AddmlTests.Files, document.File,
            "Only the description was given, so the data was not checked. Give the folder to check both.",
            "Bare beskrivelsen er oppgitt, så dataene er ikke kontrollert. Oppgi mappen for å kontrollere begge.");
        _log.SkipAll(OfFiles, new("Only the description was given.", "Bare beskrivelsen er oppgitt."));
    }

    private void TestFiles(List<FlatFile> files)
    {
        if (files.Count == 0)
            _log.Warning(AddmlTests.Files, document.File,
                "The description lists no flat files. Check that this is intended.",
                "Beskrivelsen lister ingen flate filer. Kontroller at det er meningen.");
        var finder = new FileFinder(tree, document.File.Path.Parent, Delivery.Content, PackagePath.Root);
        List<Action> checksums = [];
        foreach (var described in files)
        {
            if (finder.Resolve(described.FileName, _log, AddmlTests.Files, () => described.Place) is not (>= 0 and var index))
                continue;
            var file = tree.Files[index];
            _described.Add(file);
            checksums.Add(() => Verify(described.Checksum, file));
            if (described.Definition is { } definition)
                _tests.Add(new FlatFileTest(described, definition, file, _log));
            else
                _log.SkipAll([AddmlTests.Charset, AddmlTests.Separators], new($"{file.Path} was not read.", $"{file.Path} er ikke lest."));
        }
        foreach (var file in Undescribed())
            _log.Warning(AddmlTests.Files, file,
                "The description does not mention this file. It is kept, as an attachment, but not tested.",
                "Beskrivelsen nevner ikke denne filen. Den bevares som vedlegg, men testes ikke.");
        var targets = GatherTargets(files);
        Cores.ForEach([.. _tests.Select(test => (Action)(() => test.Run(targets, context.Cancellation))), .. checksums], job => job(), context.Cancellation);
    }

    private IEnumerable<PackageFile> Undescribed() => tree.Files.Where(file =>
        !_described.Contains(file) && !file.Path.IsBelow(Delivery.Metadata) && !file.Path.Name.Equals(AddmlDocument.SchemaName, StringComparison.OrdinalIgnoreCase));

    private void Verify(StatedChecksum checksum, PackageFile file)
    {
        if (checksum.IsAbsent)
            _log.Warning(AddmlTests.Checksums, file,
                "The description gives no checksum for this file, so it cannot show that the file is unchanged. Older descriptions seldom do.",
                "Beskrivelsen oppgir ingen sjekksum for denne filen, så den kan ikke vise at filen er uendret. Eldre beskrivelser gjør sjelden det.");
        else
            checksum.Verify(file, _log, AddmlTests.Checksums, file, document.File.Path.Name);
    }

    /// <summary>The values that foreign keys can point to. A target is left out if any of its files is absent or unreadable.</summary>
    private Dictionary<KeyTarget, KeyValues> GatherTargets(List<FlatFile> described)
    {
        var wanted = _tests.SelectMany(test => test.Definition.Records)
            .SelectMany(record => record.Keys)
            .SelectMany(key => key.Targets ?? [])
            .Distinct()
            .Where(target => target.Record.CanRead(target.Fields))
            .ToList();
        List<(List<FlatFileTest> Files, Dictionary<KeyTarget, KeyValues> Targets)> tables = [];
        foreach (var files in _tests.GroupBy(test => test.Definition))
        {
            var targets = wanted.Where(target => files.Key.Records.Contains(target.Record)).ToDictionary(target => target, _ => new KeyValues());
            if (targets.Count > 0 && files.Count() == described.Count(file => file.Definition == files.Key))
                tables.Add(([.. files], targets));
        }
        Cores.ForEach(tables, table =>
        {
            if (!table.Files.TrueForAll(file => file.Gather(table.Targets, context.Cancellation)))
                table.Targets.Clear();
        }, context.Cancellation);
        return tables.SelectMany(table => table.Targets).ToDictionary();
    }
}
