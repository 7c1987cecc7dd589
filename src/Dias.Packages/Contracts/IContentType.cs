namespace Dias.Packages;

/// <summary>
/// A kind of content, such as a Noark 5 extraction. This is all that the depot knows of it, and it knows nothing of
/// the depot. An implementation is shared between threads, and writes only where it is told to.
/// </summary>
public interface IContentType
{
    /// <summary>Stored in packages and the catalogue, and the value of <c>--as</c>. It must never change.</summary>
    string Id { get; }

    string Name { get; }

    /// <summary>The formats that <see cref="MakeAccessForm"/> offers. The content as preserved can always be ordered.</summary>
    IReadOnlyList<string> AccessFormats => [];

    /// <summary>
    /// A quick look, which never throws for bad content and should also know damaged content and the type's own
    /// preservation form. It is asked about the content's root, and then about the folder that wraps all else.
    /// </summary>
    bool Recognises(FileTree content);

    /// <summary>Runs all tests and reports to the context's findings, with paths relative to <paramref name="content"/>.</summary>
    ContentReport Test(FileTree content, CheckContext context);

    /// <summary>What the content says about itself. It is quick, and gives what it can for bad content.</summary>
    ContentProfile Describe(FileTree content) => new();

    /// <summary>Writes what the AIP should hold in place of the content, into an empty folder.</summary>
    /// <returns>Null if the content is preserved as it is. On failure, report an error or throw <see cref="BadPackageException"/>.</returns>
    ContentForm? MakePreservationForm(FileTree content, string outputFolder, CheckContext context) => null;

    /// <summary>Writes preserved content in one of <see cref="AccessFormats"/>, into an empty folder.</summary>
    ContentForm MakeAccessForm(FileTree content, string format, string outputFolder, CheckContext context) =>
        throw new ArgumentException($"{Name} has no access format '{format}'.", nameof(format));
}

/// <param name="Tests">Each becomes an entry in the operations log.</param>
public sealed record ContentReport(IReadOnlyList<TestResult> Tests)
{
    /// <summary>Counts by name, for JSON and the test report.</summary>
    public IReadOnlyDictionary<string, long> Counts { get; init; } = new Dictionary<string, long>();

    /// <summary>The type's own reports. They go into the AIP beside the depot's.</summary>
    public IReadOnlyList<ReportFile> Documents { get; init; } = [];
}

public enum TestOutcome
{
    Passed,
    Warning,
    Failed,
    NotChecked,
}

public sealed record TestResult(string Id, string Name, TestOutcome Outcome, string Summary = "")
{
    /// <summary>The outcome that a test's findings amount to.</summary>
    public static TestOutcome OutcomeOf(IEnumerable<Finding> findings) => findings.ToList() switch
    {
        var all when all.Exists(finding => finding.Level == FindingLevel.Error) => TestOutcome.Failed,
        var all when all.Exists(finding => finding.IsNotChecked) => TestOutcome.NotChecked,
        var all when all.Exists(finding => finding.Level == FindingLevel.Warning) => TestOutcome.Warning,
        _ => TestOutcome.Passed,
    };
}

/// <param name="Name">A plain file name.</param>
/// <param name="Bytes">The document. HTML must stand alone, without scripts.</param>
public sealed record ReportFile(string Name, byte[] Bytes);

/// <summary>Paths are relative to the content.</summary>
public sealed record ContentProfile
{
    public Description Description { get; init; } = new();

    /// <summary>Files such as ADDML and its schema, which the AIP also holds in its administrative metadata.</summary>
    public IReadOnlyList<MetadataFile> TechnicalMetadata { get; init; } = [];

    /// <summary>Whether a file explains the others, as a schema does. The AIP's structMap sets those apart.</summary>
    public Func<PackagePath, bool> IsRepresentationInformation { get; init; } = path => path.Span.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase);
}

/// <param name="Detail">What was made and how, for the PREMIS event and the log.</param>
public sealed record ContentForm(string Detail)
{
    /// <summary>Reports on the conversion, which are kept with it.</summary>
    public IReadOnlyList<ReportFile> Documents { get; init; } = [];
}
