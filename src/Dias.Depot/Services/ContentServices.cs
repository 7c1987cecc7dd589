using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>
/// Works on the content of an AIP while it is put together: unpacks archives, identifies each file, and runs format
/// rules. It only adds files, and what goes wrong costs a warning.
/// </summary>
/// <param name="step">Gets an entry for each service and rule.</param>
/// <param name="draft">Gets the files and the events.</param>
/// <param name="folder">For what is made. It must stay until the package is written.</param>
internal sealed class ContentServices(Step step, AipDraft draft, string folder)
{
    private static readonly PackagePath Technical = DiasLayout.Administrative / "technical";

    private readonly CheckContext _check = step.NewCheck();
    private readonly FormatIdentifier _identifier = FormatIdentifier.Load(step.Depot.Options.Schemas);
    private int _outputs;

    public FindingList Findings => _check.Findings;

    /// <summary>What was done to which files, in the words of PREMIS 3.</summary>
    public List<FileEvent> Events { get; } = [];

    public void Unpack(int levels)
    {
        if (levels == 0)
            return;
        var unpacked = ArchiveUnpacker.Unpack(draft.Content, NewFolder(), new UnpackPolicy { Levels = levels }, _check);
        draft.Content = unpacked.Tree;
        foreach (var (archive, target, files) in unpacked.Archives)
        {
            var detail = $"{archive} was unpacked into {target}, and is kept too.";
            Record(PremisEventType.Adjustment, new FileEvent("unpacking", detail, "success", [archive], [.. files.Select(file => file.Path)]));
        }
        if (unpacked.Archives.Count > 0)
            step.Log(Operation.ChangeStructure, $"{unpacked.Archives.Count} archives were unpacked into {unpacked.Archives.Sum(archive => archive.Files.Count)} files.");
    }

    public void Identify()
    {
        step.Report($"Identifying the formats of {draft.Content.Files.Count} files");
        var formats = draft.Formats = _identifier.IdentifyAll(draft.Content.Files, step.Depot.Folder.Scratch, step.Cancellation);
        var (known, misnamed) = (formats.Count(found => found.IsKnown), formats.Count(found => found.ExtensionMismatch));
        step.Log(Operation.Identify, $"{known} of {formats.Count} files have a known format, and {misnamed} the wrong extension. {_identifier.Description}.");
        Events.Add(new FileEvent("format identification", _identifier.Description, "success", null, []));
    }

    /// <summary>Runs the rules for some purposes. All are planned first, so that no rule runs on another's output.</summary>
    public void Apply(RuleSet rules, IEnumerable<RulePurpose> purposes)
    {
        var runner = new RuleRunner(rules, _identifier, step.Depot.Options.Toolbox);
        Run(runner, [.. purposes.SelectMany(purpose => runner.Plan(draft.Content, draft.Formats!, purpose))]);
    }

    /// <summary>Runs one rule on the files that have no copy from it yet.</summary>
    /// <returns>How many copies it made.</returns>
    public int Apply(RuleSet rules, FormatRule rule) => Run(
        new RuleRunner(rules, _identifier, step.Depot.Options.Toolbox),
        [.. RuleRunner.Plan(draft.Content, draft.Formats!, rule).Where(job => draft.Content.Find($"{job.Source.Path.Value}.{rule.OutputExtension}") is null)]);

    private int Run(RuleRunner runner, List<RuleJob> jobs)
    {
        if (jobs.Count == 0)
            return 0;
        step.Report($"Running format rules on {jobs.Count} files");
        var results = runner.Run(jobs, NewFolder(), _check);
        foreach (var byRule in results.GroupBy(result => result.Job.Rule))
        {
            var outcomes = string.Join(", ", byRule.CountBy(result => result.Outcome).Select(count => $"{count.Value} {count.Key.ToString().ToLowerInvariant()}"));
            step.Log(byRule.Key.MakesCopy ? Operation.Convert : Operation.Test, $"Rule {byRule.Key.Id} with {byRule.First().Tool?.Version ?? "no tool"}: {outcomes}.",
                Outcomes.Of(TestResult.OutcomeOf(byRule.Select(result => result.Finding).OfType<Finding>())));
        }
        var copies = new List<(PackageFile File, Identification Format)>();
        foreach (var result in results)
        {
            var (rule, source) = (result.Job.Rule, result.Job.Source.Path);
            var made = new FileEvent(rule.MakesCopy ? "normalization" : rule.Purpose == RulePurpose.Validation ? "validation" : "metadata extraction", result.Detail,
                result.Outcome.ToString().ToLowerInvariant(), [source], rule.MakesCopy && result.Output is { } output ? [output.Path] : [], result.Tool?.Version);
            Record(made.Outcomes.Count > 0 ? PremisEventType.Migration : null, made);
            if (made.Outcomes.Count > 0)
                copies.Add((result.Output!, result.OutputFormat ?? Identification.Unknown));
            else if (result.Output is { } metadata)
                draft.Technical.Add(new MetadataFile(draft.Add(Technical / metadata.Path, metadata), null));
        }
        AddCopies(copies, results);
        return copies.Count;
    }

    private void AddCopies(List<(PackageFile File, Identification Format)> copies, RuleResult[] results)
    {
        foreach (var result in results.Where(result => result.Job.Rule.MakesCopy && result.Output is not null))
        {
            var source = draft.Groups.TryGetValue(result.Job.Source.Path, out var group)
                ? group
                : draft.Groups[result.Job.Source.Path] = new FileGroup("original", $"Group-{Guid.NewGuid()}");
            draft.Groups[result.Output!.Path] = source with { Use = result.Job.Rule.Purpose.ToString().ToLowerInvariant() };
        }
        var all = draft.Content.Files.Zip(draft.Formats!).Concat(copies).OrderBy(item => item.Item1.Path).ToList();
        (draft.Content, draft.Formats) = (new FileTree(draft.Content.Name, all.Select(item => item.Item1), draft.Content.Folders), [.. all.Select(item => item.Item2)]);
    }

    /// <param name="type">Its word in DIAS-PREMIS, if that has one.</param>
    /// <param name="done">The event.</param>
    private void Record(PremisEventType? type, FileEvent done)
    {
        Events.Add(done);
        IEnumerable<LinkedObject> Links(IEnumerable<PackagePath> paths, string role) => paths.Select(path => LinkedObject.File(draft.Id, DiasLayout.Content / path, role));
        if (type is { } known)
            draft.Events.Add(new PremisEvent(Guid.NewGuid(), known, step.Now, step.Caller.Name, done.Detail,
                [.. Links(done.Sources!, "source"), .. Links(done.Outcomes, "outcome")])
            { Tool = done.Tool });
    }

    private string NewFolder()
    {
        var path = Path.Combine(folder, $"made-{++_outputs}");
        Disk.Delete(path);
        return Directory.CreateDirectory(path).FullName;
    }
}
