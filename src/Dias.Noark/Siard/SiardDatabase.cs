using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>One SIARD archive, and its tests.</summary>
internal sealed partial class SiardDatabase
{
    public const string MetadataPath = "header/metadata.xml", RootName = "siardArchive";

    public static readonly Test
        Archive = new("siard-archive", "The archive can be read", "Arkivfilen kan leses"),
        Metadata = new("siard-metadata", "The metadata is valid", "Metadataene er gyldige"),
        Rows = new("siard-rows", "The tables have their stated rows", "Tabellene har oppgitt antall rader");

    private readonly FileTree _tree;
    private readonly XElement? _root;
    private readonly FindingList _faults = new();

    /// <param name="tree">What the archive holds.</param>
    /// <param name="location">Where it lies in the content. Findings name its files as if it were a folder.</param>
    public SiardDatabase(FileTree tree, PackagePath location)
    {
        _tree = location.IsRoot ? tree : new FileTree(tree.Name, tree.Files.Select(file => file.At(location / file.Path)));
        Location = location;
        try
        {
            _root = MetadataFile is { } file ? SafeXml.Load(file, _faults)?.Root : null;
        }
        catch (BadPackageException e)
        {
            _faults.Add(e.Finding with { Path = (location / MetadataPath).ToString() });
        }
    }

    public static IReadOnlyList<Test> Tests => [Archive, Metadata, Rows];

    public string? Version => _root?.Attr("version");

    public long TableCount { get; private set; }

    public long RowCount { get; private set; }

    public long LobCount { get; private set; }

    private PackagePath Location { get; }

    private PackageFile? MetadataFile => _tree.Find(Location / MetadataPath);

    public Description Describe()
    {
        var years = Year().Matches(_root.Text("dataOriginTimespan") ?? "").Select(year => year.Value).Order(StringComparer.Ordinal).ToList();
        return new Description
        {
            Title = _root.Text("dbname"),
            Creator = _root.Text("dataOwner"),
            Producer = _root.Text("archiver"),
            Summary = _root.Text("description"),
            SourceSystem = _root.Text("databaseProduct"),
            StartDate = years.FirstOrDefault(),
            EndDate = years.LastOrDefault(),
        }.Tidy();
    }

    public void Test(CheckContext context, TestLog log)
    {
        log.Ran(Metadata);
        log.Ran(Rows);
        foreach (var fault in _faults)
            log.Unreadable(Metadata, fault);
        var place = new Place((Location / MetadataPath).Value);
        if (MetadataFile is null)
            log.Error(Metadata, place, "The metadata is missing. Ask the sender for a new copy.", "Metadataene mangler. Be avsenderen om en ny kopi.");
        else if (_root is not null && _root.Name.LocalName != RootName)
            log.Error(Metadata, place, $"The root element should be <{RootName}>.", $"Rotelementet skal være <{RootName}>.");
        if (MetadataFile is not { } metadata || _root?.Name.LocalName != RootName)
        {
            log.Skip(Rows, new("The metadata could not be read.", "Metadataene kunne ikke leses."));
            return;
        }
        if (Schema(context.Schemas, log, place) is { } schema)
            SchemaCheck.Run(metadata, schema, violation => SchemaSets.Report(violation, log, Metadata, place), context.Cancellation);
        ReadOtherFiles(CountRows(place, log, context.Cancellation), log, context.Cancellation);
    }

    // The standard has every archive carry its schema, and Dias lists official ones for two versions only.
    private XmlSchemaSet? Schema(SchemaLibrary library, TestLog log, Place place)
    {
        if (Version is "1.0" or "2.1" && library.Load($"dias/siard/{Version}/metadata.xsd") is { } official)
            return official;
        var (carried, problem) = SchemaSets.Compile(_tree, [Location / "header/metadata.xsd"]);
        if (carried is null)
            log.NotChecked(Metadata, place,
                $"Not checked: no official schema for this version is installed, and the archive's own cannot be used. {problem}",
                $"Ikke kontrollert: ingen offisielle skjemaer for denne versjonen er installert, og arkivfilens eget kan ikke brukes. {problem}");
        else
            log.Info(Metadata, place,
                "Checked against the archive's own schema, since no official one for this version is installed.",
                "Kontrollert mot arkivfilens eget skjema, siden ingen offisielle skjemaer for denne versjonen er installert.");
        return carried;
    }

    /// <returns>The table files that were read.</returns>
    private HashSet<PackageFile> CountRows(Place metadata, TestLog log, CancellationToken cancellation)
    {
        var finder = new FileFinder(_tree, Location);
        List<(string Name, long? Stated, TableWalk Walk)> tables = [];
        foreach (var schema in _root.All("schemas", "schema"))
        {
            foreach (var table in schema.All("tables", "table"))
            {
                TableCount++;
                var reference = $"content/{schema.Text("folder")}/{table.Text("folder")}/{table.Text("folder")}.xml";
                if (finder.Resolve(reference, log, Rows, () => metadata with { Line = table.Line() }) is >= 0 and var index)
                    tables.Add(($"{schema.Text("name")}.{table.Text("name")}", table.Number("rows"), new TableWalk(_tree.Files[index], log)));
            }
        }
        Cores.ForEach(tables, table => table.Walk.Run(null, cancellation), cancellation);
        var tally = new Tally();
        foreach (var (name, stated, walk) in tables.Where(table => table.Walk.IsWhole))
        {
            tally.Add(name, walk.Count);
            if (walk.Count != stated)
                log.Error(Rows, walk.File,
                    $"The table {name} has {walk.Count} rows, but the metadata says {stated?.ToString() ?? "nothing"}.",
                    $"Tabellen {name} har {walk.Count} rader, men metadataene oppgir {stated?.ToString() ?? "ingenting"}.");
        }
        RowCount = tally.Total;
        log.Chart(Rows, tally, Location.IsRoot ? null : Words.Same(Location.ToString()));
        return [.. tables.Select(table => table.Walk.File)];
    }

    // Reading an entry is what shows damage in a zip.
    private void ReadOtherFiles(HashSet<PackageFile> tables, TestLog log, CancellationToken cancellation)
    {
        var content = Location / "content";
        LobCount = _tree.Below(content).Count(file => file.Path.RelativeTo(content).Depth > 3);
        var damaged = new FindingList();
        new FileTree(_tree.Name, _tree.Files.Except(tables)).HashAll(damaged, cancellation);
        foreach (var finding in damaged)
            log.Unreadable(Archive, finding);
    }

    [GeneratedRegex("(?<![0-9])(1[6-9]|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();

    private sealed class TableWalk(PackageFile file, TestLog log) : ElementWalk(file, log, Rows, "table")
    {
        public long Count { get; private set; }

        protected override void Open(string name, int depth, XmlReader reader) => Count += depth == 1 && name == "row" ? 1 : 0;
    }
}
