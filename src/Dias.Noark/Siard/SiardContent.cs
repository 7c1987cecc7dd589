using Dias.Packages;

namespace Dias.Noark;

/// <summary>Databases in SIARD: files named <c>*.siard</c>, alone or among other content, or one that has been unpacked.</summary>
public sealed class SiardContent : IContentType
{
    public string Id => "siard";

    public string Name => "SIARD";

    public bool Recognises(FileTree content) => Holds(content);

    public ContentReport Test(FileTree content, CheckContext context)
    {
        var log = new TestLog(context.AllFindings);
        log.Ran(SiardDatabase.Archive);
        List<SiardDatabase> databases = [];
        void Test(SiardDatabase database)
        {
            database.Test(context, log);
            databases.Add(database);
        }
        if (IsUnpacked(content))
            Test(new SiardDatabase(content, PackagePath.Root));
        else if (!Holds(content))
            log.Error(SiardDatabase.Archive, Place.Whole, "There is no SIARD file here.", "Det finnes ingen SIARD-fil her.");
        foreach (var file in Files(content))
        {
            using var source = Open(file, context);
            if (CanBeRead(source, file, log))
                Test(new SiardDatabase(source.Tree, file.Path));
            else
                log.SkipAll([SiardDatabase.Metadata, SiardDatabase.Rows], new($"{file.Path} could not be opened.", $"{file.Path} kunne ikke åpnes."));
        }
        Count[] counts =
        [
            new("databases", "Databases", "Databaser", databases.Count),
            new("tables", "Tables", "Tabeller", databases.Sum(database => database.TableCount)),
            new("rows", "Rows", "Rader", databases.Sum(database => database.RowCount)),
            new("lobs", "Large objects in files of their own", "Store objekter i egne filer", databases.Sum(database => database.LobCount)),
        ];
        var first = databases.FirstOrDefault();
        return new TestReport(this, first?.Version, first?.Describe() ?? new Description(), counts, log.Records(SiardDatabase.Tests)).Deliver(context);
    }

    // With several databases, no one of them speaks for the delivery.
    public ContentProfile Describe(FileTree content)
    {
        if (IsUnpacked(content))
            return new ContentProfile { Description = new SiardDatabase(content, PackagePath.Root).Describe() };
        if (Files(content).Take(2).ToList() is not [var only])
            return new ContentProfile();
        using var source = Open(only, new CheckContext(SchemaLibrary.None));
        return new ContentProfile { Description = new SiardDatabase(source.Tree, only.Path).Describe() };
    }

    internal static bool Holds(FileTree content) => IsUnpacked(content) || Files(content).Any();

    private static bool IsUnpacked(FileTree content) => content.Find(SiardDatabase.MetadataPath) is { } metadata
        && (content.HasFolder("header/siardversion") || SafeXml.RootOf(metadata)?.LocalName == SiardDatabase.RootName);

    private static IEnumerable<PackageFile> Files(FileTree content) =>
        content.Files.Where(file => file.Path.Span.EndsWith(".siard", StringComparison.OrdinalIgnoreCase) && !Litter.Is(file.Path));

    private static PackageSource Open(PackageFile file, CheckContext context) =>
        PackageSource.Open(file, new SourceOptions { OpenDocuments = true, ScratchFolder = context.ScratchFolder, Cancellation = context.Cancellation });

    private static bool CanBeRead(PackageSource source, PackageFile file, TestLog log)
    {
        foreach (var finding in source.Findings)
            log.Add(SiardDatabase.Archive, finding.Level, file, Words.Same(finding.Path == source.Name ? finding.Message : $"{finding.Path}: {finding.Message}"));
        if (!source.IsIncomplete && source.Format != SourceFormat.Zip)
            log.Error(SiardDatabase.Archive, file,
                "A SIARD file is a zip, and this is not. Ask the sender for a new copy.",
                "En SIARD-fil er en zip-fil, og det er ikke denne. Be avsenderen om en ny kopi.");
        return !source.IsIncomplete && source.Format == SourceFormat.Zip;
    }
}
