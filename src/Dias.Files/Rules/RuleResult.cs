using Dias.Packages;

namespace Dias.Files;

/// <summary>A rule and a file that it applies to. A list of these is the preview of a campaign.</summary>
/// <param name="Rule">What to run.</param>
/// <param name="Source">It is only read.</param>
/// <param name="Format">The source's.</param>
/// <param name="Output">Where the copy or the technical metadata goes: beside the source, under a name that nothing has.</param>
public sealed record RuleJob(FormatRule Rule, PackageFile Source, Identification Format, PackagePath? Output);

/// <summary>What came of a job. It holds all that a PREMIS event needs.</summary>
/// <param name="Job">The rule and the source.</param>
/// <param name="Outcome">There is an output only with <c>Passed</c> and <c>Warning</c>.</param>
/// <param name="Detail">The tool with its version and arguments, and what it had to say.</param>
public sealed record RuleResult(RuleJob Job, TestOutcome Outcome, string Detail)
{
    /// <summary>Null if it is not installed or not allowed.</summary>
    public InstalledTool? Tool { get; init; }

    /// <summary>There is one unless the job passed.</summary>
    public Finding? Finding { get; init; }

    public PackageFile? Output { get; init; }

    /// <summary>What a copy was identified as.</summary>
    public Identification? OutputFormat { get; init; }
}
