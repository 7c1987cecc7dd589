using System.Text;
using Dias.Packages;

namespace Dias.Noark.Tests;

/// <summary>What a content type said about some files.</summary>
internal sealed record Outcome(IReadOnlyList<Finding> Findings, ContentReport Report)
{
    /// <summary>Errors and warnings, without the notice that an official schema is not installed.</summary>
    public IReadOnlyList<Finding> Faults => [.. Findings.Where(finding => finding.Level > FindingLevel.Info && !finding.Message.Contains("schemas install"))];

    public IReadOnlyList<string> Errors => [.. Faults.Where(finding => finding.Level == FindingLevel.Error).Select(finding => finding.Code).Distinct()];

    public IReadOnlyList<string> Warnings => [.. Faults.Where(finding => finding.Level == FindingLevel.Warning).Select(finding => finding.Code).Distinct()];

    public Packages.TestResult this[string id] => Report.Tests.Single(test => test.Id == id);

    public static Outcome Of(IContentType type, FileTree tree, SchemaLibrary? schemas = null)
    {
        var context = new CheckContext(schemas ?? SchemaLibrary.None);
        var report = type.Test(tree, context);
        return new Outcome([.. context.Findings], report);
    }

    public string Document(string ending) => Encoding.UTF8.GetString(Report.Documents.Single(document => document.Name.EndsWith(ending)).Bytes);
}

/// <summary>Files in memory, for a test to damage.</summary>
internal class Sample
{
    public Dictionary<string, byte[]> Files { get; } = [];

    public static SchemaLibrary Official => new(Needs.Shared("schemas"));

    public string this[string path]
    {
        get => Encoding.UTF8.GetString(Files[path]);
        set => Files[path] = Encoding.UTF8.GetBytes(value);
    }

    public static FileTree TreeOf(IEnumerable<KeyValuePair<string, byte[]>> files, string name = "delivery") =>
        new(name, files.Select(file => PackageFile.FromBytes(PackagePath.Parse(file.Key), file.Value, DateTime.UnixEpoch)));

    /// <summary>Replaces the first occurrence, which must exist.</summary>
    public void Edit(string path, string old, string replacement)
    {
        var at = this[path].IndexOf(old, StringComparison.Ordinal);
        Assert.True(at >= 0, $"{path} has no '{old}'.");
        this[path] = this[path].Remove(at, old.Length).Insert(at, replacement);
    }

    public long LineOf(string path, string text) => this[path].AsSpan(0, this[path].IndexOf(text, StringComparison.Ordinal)).Count('\n') + 1;

    public virtual FileTree Tree() => TreeOf(Files);

    public static string Property(string name, object? value = null, params string[] below) =>
        $"<property name=\"{name}\">{(value is null ? "" : $"<value>{value}</value>")}{(below.Length == 0 ? "" : $"<properties>{string.Concat(below)}</properties>")}</property>\n";

    /// <summary>A checksum property whose value <see cref="WithChecksums"/> fills in.</summary>
    protected static string ChecksumOf(string path) => Property("checksum", null, Property("algorithm", "SHA-256"), Property("value", $"SUM({path})"));

    protected string WithChecksums(string description) =>
        Files.Aggregate(description, (text, file) => text.Replace($"SUM({file.Key})", Checksum.Of(file.Value).ToString()));
}
