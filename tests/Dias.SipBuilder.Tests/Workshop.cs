using Dias.Packages;
using Dias.Packages.BagIt;
using Dias.Packages.Eark;

namespace Dias.SipBuilder.Tests;

/// <summary>A folder <c>in</c> with sources, and a folder <c>out</c> for packages.</summary>
public abstract class Workshop : IDisposable
{
    private static readonly Inspector Inspector = new([new DiasFormat(), new BagItFormat(), new EarkFormat()], []);

    protected static SchemaLibrary Official => field ??= new SchemaLibrary(Needs.Shared("schemas"));

    protected TempFolder Temp { get; } = new();

    public void Dispose() => Temp.Dispose();

    protected string In(string path = "") => Path.TrimEndingDirectorySeparator(Path.GetFullPath(Temp[$"in/{path}"]));

    protected void Files(params IEnumerable<string> paths)
    {
        foreach (var path in paths)
            Temp.Write($"in/{path}", $"text of {path}");
    }

    protected SipProject Map(AggregationRule rule, string[] selection, MetadataRule? metadata = null, SipProject? project = null) =>
        new Mapping([.. selection.Select(In)], rule, metadata ?? MetadataRule.FromTemplates("ead2002")).ApplyTo(project ?? new SipProject());

    protected SipExport ExportOf(SipProject project, SipFormat format = SipFormat.Eark, SchemaLibrary? schemas = null) =>
        new(project with { Export = project.Export with { Format = format, Folder = Temp["out"] } }, schemas ?? SchemaLibrary.None);

    /// <summary>The paths of a SIP's content, each after the name of its representation.</summary>
    protected static IEnumerable<string> ContentOf(SipProject project, SipNode node) => project.Scheme[node.Id].Representations
        .SelectMany(representation => new GatheredFiles(representation.Items, project.IgnoreRules).Files.Keys.Select(path => $"{representation.Name}/{path.Value}"));

    /// <summary>Checks a package, asserts that it has no error, and gives its description and the text of its content by path.</summary>
    protected static (Description Description, Dictionary<string, string> Content) Read(string package, CheckContext? context = null)
    {
        context ??= new CheckContext(SchemaLibrary.None);
        using var source = PackageSource.Open(package);
        var (recognised, layout) = PackageCheck.Run(Inspector, source, context);
        Assert.DoesNotContain(context.Findings, finding => finding.Level == FindingLevel.Error);
        return (layout!.Description,
            recognised.Root.Subtree(layout.ContentFolder).Files.ToDictionary(file => file.Path.Value, file => RawName.Decode(file.ReadAllBytes())));
    }
}
