using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>An ADDML file, which describes flat files or, as <c>arkivuttrekk.xml</c>, a Noark 5 extraction.</summary>
/// <param name="File">Where it lies.</param>
/// <param name="Root">Null if it cannot be read.</param>
/// <param name="Fault">Why not.</param>
internal sealed partial record AddmlDocument(PackageFile File, XElement? Root, Finding? Fault)
{
    public const string MetadataType = "ADDML", SchemaName = "addml.xsd";

    private static readonly string[] Versions = ["8.3", "8.2"];

    public bool HasFlatFiles => Root.One("dataset", "flatFiles") is not null;

    public static AddmlDocument Load(PackageFile file)
    {
        if (file.Size == 0)
            return new AddmlDocument(file, null, Finding.Error("", file.Path.Value, "The file is empty. Ask the sender for a new copy."));
        try
        {
            var faults = new FindingList();
            var root = SafeXml.Load(file, faults)?.Root;
            return root is null || root.Name.LocalName == "addml"
                ? new AddmlDocument(file, root, faults.FirstOrDefault())
                : new AddmlDocument(file, null, Finding.Error("", file.Path.Value, $"The root element is <{root.Name.LocalName}>, and should be <addml>."));
        }
        catch (BadPackageException e)
        {
            return new AddmlDocument(file, null, e.Finding);
        }
    }

    public Place At(XElement? element) => new(File.Path.Value, element?.Line());

    public IReadOnlyList<MetadataFile> WithSchema(FileTree tree) =>
        CarriedSchema(tree) is { } schema ? [new(File.Path, MetadataType), new(schema.Path, null)] : [new(File.Path, MetadataType)];

    public Description Describe()
    {
        var stated = Root.All("dataset", "reference").Descendants().Where(element => element.Name.LocalName is "additionalElement" or "property")
            .ToLookup(element => element.Attr(), element => element.Text("value"), StringComparer.OrdinalIgnoreCase);
        string? All(string name) => string.Join("; ", stated[name].OfType<string>().Distinct()) is { Length: > 0 } text ? text : null;
        return new Description
        {
            Title = All("archive") ?? Root?.Attr(),
            Creator = All("recordCreator") ?? All("recordCreators"),
            StartDate = stated["startDate"].Select(IsoDate).Min(StringComparer.Ordinal),
            EndDate = stated["endDate"].Select(IsoDate).Max(StringComparer.Ordinal),
            SourceSystem = All("systemName") ?? All("systemType"),
            Summary = Root.Text("dataset", "description"),
        }.Tidy();
    }

    /// <summary>Nothing in a file tells 8.2 from 8.3, so it is valid if it passes either.</summary>
    /// <returns>The version that it passes, if any.</returns>
    public string? Validate(FileTree tree, CheckContext context, TestLog log, Test test)
    {
        log.Ran(test);
        if (Fault is not null)
        {
            log.Unreadable(test, Fault);
            return null;
        }
        var official = Versions.Select(version => (Version: (string?)version, Set: context.Schemas.Load($"dias/addml/{version}/{SchemaName}"))).ToList();
        var candidates = official.TrueForAll(schema => schema.Set is not null) ? official : [(null, InPlaceOfOfficial(tree, log, test))];
        var (version, violations) = candidates.Select(schema => (schema.Version, Violations: Violations(schema.Set, context))).MinBy(result => result.Violations.Count);
        violations.ForEach(violation => SchemaSets.Report(violation, log, test, File));
        return violations.Count == 0 ? version : null;
    }

    private PackageFile? CarriedSchema(FileTree tree) => FileFinder.Named(tree, File.Path.Parent, SchemaName);

    private XmlSchemaSet? InPlaceOfOfficial(FileTree tree, TestLog log, Test test)
    {
        var (set, problem) = CarriedSchema(tree) is { } carried ? SchemaSets.Compile(tree, [carried.Path]) : default;
        if (problem is not null)
            SchemaSets.ReportUnusable(log, test, File, problem);
        SchemaSets.ReportNotInstalled(log, test, File, SchemaName, set is not null);
        return set;
    }

    private List<SchemaViolation> Violations(XmlSchemaSet? schemas, CheckContext context)
    {
        List<SchemaViolation> violations = [];
        if (schemas is not null)
            SchemaCheck.Run(File, schemas, violations.Add, context.Cancellation);
        return violations;
    }

    private static string? IsoDate(string? text)
    {
        if (DateOnly.TryParseExact(text?.Split('T')[0], ["yyyy-MM-dd", "yyyyMMdd", "d.M.yyyy"], CultureInfo.InvariantCulture, default, out var date))
            return date.ToString("O");
        return text is not null && YearOrMonth().IsMatch(text) ? text : null;
    }

    [GeneratedRegex("^[0-9]{4}(-(0[1-9]|1[0-2]))?$")]
    private static partial Regex YearOrMonth();
}
