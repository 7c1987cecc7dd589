using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>
/// Chooses the schemas for each XML file: the official ones of the extraction's version where they are installed, and
/// otherwise the extraction's own copies. Schemas for business-specific metadata always come from the extraction.
/// </summary>
internal sealed class NoarkSchemas
{
    private const string Catalogue = "metadatakatalog";
    private const string OfficialNamespaces = "http://www.arkivverket.no/standarder/";

    private readonly Extraction _extraction;
    private readonly SchemaLibrary _library;
    private readonly TestLog _log;

    public NoarkSchemas(Extraction extraction, CheckContext context, TestLog log)
    {
        (_extraction, _library, _log) = (extraction, context.Schemas, log);
        var stated = context.SpecVersion is { } asked && Known(asked) is not null ? asked : extraction.StatedVersion;
        Version = Known(stated) ?? Known(Carried(Extraction.Structure) is { } schema ? SchemaSets.RootAttribute(schema, "version") : null);
        if (Known(stated) is null && extraction.IsDescribed)
            log.Warning(N5.Validity, extraction.PlaceOf(null),
                $"The stated Noark 5 version is {Words.Quote(stated ?? "")}, and Dias knows 3.0, 3.1, 4.0 and 5.0. The extraction's own schemas decide.",
                $"Oppgitt Noark 5-versjon er {Words.Quote(stated ?? "")}, og Dias kjenner 3.0, 3.1, 4.0 og 5.0. Uttrekkets egne skjemaer avgjør.");
    }

    /// <summary>Null if neither the description nor the schemas give a known one.</summary>
    public string? Version { get; }

    /// <summary>Null, with a finding, if there are none to use.</summary>
    public XmlSchemaSet? For(string part, PackageFile file)
    {
        var named = _extraction.SchemasOf(part).Select(schema => _extraction.Finder.Find(schema.Name)).OfType<PackageFile>().ToList();
        if (_extraction.IsDescribed && !_extraction.SchemasOf(part).Any(schema => schema.Name.EndsWith(part + ".xsd", StringComparison.OrdinalIgnoreCase)))
            _log.Warning(N5.Validity, file,
                $"arkivuttrekk.xml does not name {part}.xsd as this file's schema.",
                $"arkivuttrekk.xml oppgir ikke {part}.xsd som skjema for denne filen.");
        var official = Official(part);
        var main = official is not null ? PathOf(part) : Carried(part)?.Path;
        var set = main is { } path ? Compile(path, part == Extraction.Structure ? BusinessSpecific(named) : [], official, file) : null;
        if (official is null && Version is null)
            _log.NotChecked(N5.Validity, file,
                "Not checked against an official schema, since the version is unknown.",
                "Ikke kontrollert mot et offisielt skjema, siden versjonen er ukjent.");
        else if (official is null)
            SchemaSets.ReportNotInstalled(_log, N5.Validity, file, $"{part}.xsd {Version}", set is not null);
        return set;
    }

    // The fifth version is also written 5.5, as in "Noark 5, version 5", and the fourth 5.4.
    private static string? Known(string? version) => version?.Trim().TrimStart('v', 'V').Replace(',', '.') switch
    {
        "3" or "3.0" => "3.0",
        "3.1" => "3.1",
        "4" or "4.0" or "5.4" => "4.0",
        "5" or "5.0" or "5.5" or "5.5.0" => "5.0",
        _ => null,
    };

    private XmlSchemaSet? Compile(PackagePath main, List<PackagePath> others, Dictionary<PackagePath, byte[]>? official, PackageFile file)
    {
        var (set, problem) = SchemaSets.Compile(_extraction.Tree, [main, .. others], official);
        if (set is not null)
            return set;
        SchemaSets.ReportUnusable(_log, N5.Validity, file, problem);
        return others.Count == 0 ? null : SchemaSets.Compile(_extraction.Tree, [main], official).Set;
    }

    private PackagePath PathOf(string name) => _extraction.Folder / (name + ".xsd");

    private PackageFile? Carried(string name) => FileFinder.Named(_extraction.Tree, _extraction.Folder, name + ".xsd");

    private Dictionary<PackagePath, byte[]>? Official(string part) =>
        Version is not null && _library.Bytes($"dias/noark5/v{Version}/{part}.xsd") is { } main && _library.Bytes($"dias/noark5/v{Version}/{Catalogue}.xsd") is { } catalogue
            ? new() { [PathOf(part)] = main, [PathOf(Catalogue)] = catalogue }
            : null;

    // A schema in one of the standard's own namespaces is left out, so that an extraction cannot redefine the standard.
    private List<PackagePath> BusinessSpecific(List<PackageFile> named) =>
    [
        .. named.Union(_extraction.Tree.FilesIn(_extraction.Folder).Where(file => file.Path.Extension == "xsd"))
            .Where(file => SchemaSets.RootAttribute(file, "targetNamespace") is { } target && !IsOfStandard(target))
            .Select(file => file.Path),
    ];

    private static bool IsOfStandard(string target) => target.StartsWith(OfficialNamespaces, StringComparison.Ordinal)
        && target[(target.LastIndexOf('/') + 1)..]
            is "addml" or Catalogue or Extraction.Structure or Extraction.ChangeLog or Extraction.RunningJournal or Extraction.PublicJournal;
}
