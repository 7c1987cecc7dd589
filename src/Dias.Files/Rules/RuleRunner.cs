using Dias.Packages;

namespace Dias.Files;

/// <summary>Runs rules on scratch copies. A tool that fails or hangs costs one finding. It is safe to share between threads.</summary>
public sealed class RuleRunner(RuleSet rules, FormatIdentifier identifier, Toolbox toolbox)
{
    /// <summary>The jobs for the files that have a rule for the purpose. Nothing is run.</summary>
    /// <param name="content">The files.</param>
    /// <param name="formats">Their formats, in the order of <see cref="FileTree.Files"/>.</param>
    /// <param name="purpose">Which rules to look at.</param>
    public List<RuleJob> Plan(FileTree content, IReadOnlyList<Identification> formats, RulePurpose purpose) =>
        Plan(content, formats, format => rules.For(format, purpose));

    /// <summary>The jobs of one rule, enabled or not, as a campaign needs them.</summary>
    public static List<RuleJob> Plan(FileTree content, IReadOnlyList<Identification> formats, FormatRule rule) =>
        Plan(content, formats, format => rule.AppliesTo(format) ? rule : null);

    /// <summary>Runs jobs on all cores, and reports their findings. A missing tool is reported once for each rule.</summary>
    /// <param name="jobs">The results are in their order.</param>
    /// <param name="outputFolder">Gets the outputs under their paths. It must stay while the results are in use.</param>
    /// <param name="context">Gets the findings, and names the scratch folder.</param>
    public RuleResult[] Run(IReadOnlyList<RuleJob> jobs, string outputFolder, CheckContext context)
    {
        var results = new RuleResult[jobs.Count];
        Cores.For(jobs.Count, i => results[i] = Run(jobs[i], outputFolder, context), context.Cancellation);
        context.Findings.AddRange(results.Select(result => result.Finding).OfType<Finding>().Distinct());
        return results;
    }

    private static List<RuleJob> Plan(FileTree content, IReadOnlyList<Identification> formats, Func<Identification, FormatRule?> choose)
    {
        var chosen = formats.Distinct().ToDictionary(format => format, choose);
        var taken = new TakenPaths(content);
        var jobs = new List<RuleJob>();
        foreach (var (file, format) in content.Files.Zip(formats))
        {
            if (chosen[format] is not { } rule)
                continue;
            PackagePath? output = rule.Purpose == RulePurpose.Validation ? null : taken.Claim(file.Path.Parent, file.Path.Name, $".{rule.OutputExtension}");
            jobs.Add(new RuleJob(rule, file, format, output));
        }
        return jobs;
    }

    private static RuleResult Fail(RuleResult result, string code, string message) => result with
    {
        Outcome = TestOutcome.Failed,
        Detail = $"{result.Detail} {message}",
        Finding = Finding.Warning(code, result.Job.Source.Path.Value, $"{message} The original is kept as it is."),
    };

    private static RuleResult Judge(RuleResult result, ToolRun run)
    {
        var (rule, path) = (result.Job.Rule, result.Job.Source.Path.Value);
        var words = run.Errors.Length > 0 ? $": {SafeText.Line(run.Errors.ReplaceLineEndings(" "))}" : ".";
        // Codes from 128 up to the last signal's tell of a crash, which says nothing about the file.
        if (run.ExitCode is not { } code || code is < 0 or (> 128 and < 160))
        {
            var message = $"{rule.Program} {run.Stopped ?? $"crashed with exit code {run.ExitCode}"}, so the rule {rule.Id} was not applied.";
            var finding = Finding.NotChecked("tool-stopped", path, message);
            return result with { Outcome = TestOutcome.NotChecked, Detail = $"{result.Detail} {message}", Finding = finding };
        }
        if (code != 0 && !rule.WarningExitCodes.Contains(code))
        {
            return rule.Purpose == RulePurpose.Validation
                ? Fail(result, "format-invalid", $"{rule.Program} finds faults in the file{words}")
                : Fail(result, "tool-failed", $"{rule.Program} failed in the rule {rule.Id}, with exit code {code}{words}");
        }
        var warning = $"{rule.Program} warns{words}";
        return code == 0 && run.Errors.Length == 0
            ? result
            : result with { Outcome = TestOutcome.Warning, Detail = $"{result.Detail} {warning}", Finding = Finding.Warning("tool-warning", path, warning) };
    }

    private RuleResult Run(RuleJob job, string outputFolder, CheckContext context)
    {
        var rule = job.Rule;
        if (rule.Problems().FirstOrDefault() is { } problem)
            throw new ArgumentException($"Rule '{rule.Id}': {problem}", nameof(job));
        if (toolbox.Find(rule.Program, context.Cancellation) is not { } tool)
        {
            var lack = toolbox.AllowedPrograms.Contains(rule.Program) ? "installed" : "an allowed program";
            var message = $"The rule {rule.Id} was not applied: {rule.Program} is not {lack}.";
            return new RuleResult(job, TestOutcome.NotChecked, message) { Finding = Finding.NotChecked("tool-missing", "", message) };
        }
        using var scratch = new JobFolder(job, context);
        var run = toolbox.Run(tool.Path, scratch.Arguments, scratch.Folder, TimeSpan.FromSeconds(rule.TimeLimitSeconds), context.Cancellation);
        var detail = SafeText.Line($"Rule {rule.Id}, with {tool.Version}: {rule.Program} {string.Join(' ', rule.Arguments)}.");
        var result = Judge(new RuleResult(job, TestOutcome.Passed, detail) { Tool = tool }, run);
        if (result.Outcome is TestOutcome.Failed or TestOutcome.NotChecked || job.Output is not { } output)
            return result;
        if (rule.MakesCopy)
            return KeepCopy(result, scratch.Made(output), outputFolder, context);
        return run.Output.Length is 0 or ToolRun.MostOutput
            ? Fail(result, "tool-failed", $"{rule.Program} printed nothing, or more than {ToolRun.MostOutput} bytes, in the rule {rule.Id}.")
            : result with { Output = Keep(PackageFile.FromBytes(output, run.Output, context.Clock.GetUtcNow().UtcDateTime), outputFolder, context) };
    }

    private RuleResult KeepCopy(RuleResult result, PackageFile? copy, string outputFolder, CheckContext context)
    {
        var rule = result.Job.Rule;
        if (copy is null)
            return Fail(result, "copy-rejected", $"{rule.Program} wrote no copy in the rule {rule.Id}.");
        var format = identifier.Identify(copy, context.ScratchFolder);
        if (!format.Puids.Any(rule.OutputPuids.Contains))
            return Fail(result, "copy-rejected", $"The copy that the rule {rule.Id} made is {format}, not {string.Join(" or ", rule.OutputPuids)}.");
        var check = rules.For(format, RulePurpose.Validation) is { } validation ? Run(new RuleJob(validation, copy, format, null), outputFolder, context) : null;
        if (check?.Outcome == TestOutcome.Failed)
            return Fail(result, "copy-rejected", $"The copy that the rule {rule.Id} made is faulty. {check.Detail}");
        var doubt = format.Formats.Any(found => found.Name.Contains("PDF/A", StringComparison.Ordinal))
                ? Finding.NotChecked("pdfa-not-validated", copy.Path.Value, "The copy says that it is PDF/A. Its conformance was not validated.")
            : check is null ? Finding.NotChecked("copy-not-validated", copy.Path.Value, "The copy was identified, but no rule validates its format.")
            : check.Finding;
        return result with
        {
            Outcome = doubt is null ? result.Outcome : TestOutcome.Warning,
            Detail = $"{result.Detail} The copy is {format}. {doubt?.Message ?? $"It passed a check. {check?.Detail}"}",
            Finding = doubt ?? result.Finding,
            Output = Keep(copy, outputFolder, context),
            OutputFormat = format,
        };
    }

    private static PackageFile Keep(PackageFile made, string outputFolder, CheckContext context)
    {
        new FileTree("output", [made]).Unpack(outputFolder, context.Cancellation);
        var kept = PackageFile.FromDisk(made.Path, made.Path.In(outputFolder));
        kept.Assume(made.Digest);
        return kept;
    }
}
