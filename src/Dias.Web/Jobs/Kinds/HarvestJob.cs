namespace Dias.Web;

/// <summary>
/// Harvests a saved Dataverse source. It fails if any dataset is not whole or not preserved; the rest are preserved all the same.
/// The order holds only the source's name, so the API key never reaches the job store.
/// </summary>
[JobKind(KindName, Roles.Archivist)]
internal sealed record HarvestJob(string Source, string? AcceptErrors = null) : JobOrder
{
    public const string KindName = "dataverse-harvest";

    internal override string Label => Source;

    public override JobResult Run(JobContext job)
    {
        using var turn = WaitForTurn(job);
        var results = job.Depot.Dataverse.Run(job.Caller, Source, string.IsNullOrWhiteSpace(AcceptErrors) ? null : AcceptErrors);
        var faulty = results.Count(result => FindingsOf(result).Any(finding => finding.Level == FindingLevel.Error));
        var summary = $"Datasets: {results.Count} seen, {results.Count(result => result.Preserved is not null)} preserved{(faulty == 0 ? "" : $", {faulty} with errors")}.";
        List<Finding> findings = [.. results.SelectMany(FindingsOf)];
        return faulty == 0 ? new JobResult(summary) { Findings = findings } : throw new RefusedException(Refusal.BadPackage, summary, findings);
    }

    /// <summary>The depot refuses a harvest while another runs, and several sources may well be due at the same hour.</summary>
    private static IDisposable WaitForTurn(JobContext job)
    {
        while (true)
        {
            if (job.Depot.TryLock(KindName, TimeSpan.FromSeconds(2)) is { } turn)
                return turn;
            job.Caller.Cancellation.ThrowIfCancellationRequested();
            job.Caller.Progress?.Invoke("Waiting for another harvest to end");
        }
    }

    private static IEnumerable<Finding> FindingsOf(Harvested result)
    {
        var dataset = SafeText.Line(result.Harvest.PersistentId);
        var found = result.Harvest.Findings.Select(finding => finding with { Message = $"{dataset}: {finding.Message}" });
        return result.Refusal is { } refusal ? found.Append(Finding.Error("dataverse-not-preserved", dataset, refusal)) : found;
    }
}
