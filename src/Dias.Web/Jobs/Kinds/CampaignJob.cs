namespace Dias.Web;

/// <summary>Applies a preservation rule to the holdings. It fails if any AIC was refused, with a finding for each; the rest keep their new generations.</summary>
[JobKind(KindName, Roles.Archivist)]
internal sealed record CampaignJob(string Rule, string? AcceptErrors = null) : JobOrder
{
    public const string KindName = "format-campaign";

    internal override string Label => Rule;

    public override JobResult Run(JobContext job)
    {
        var results = job.Depot.Formats.RunCampaign(job.Caller, Rule, string.IsNullOrWhiteSpace(AcceptErrors) ? null : AcceptErrors);
        var refused = results.Where(result => result.Refusal is not null)
            .Select(result => Finding.Error("campaign-refused", $"{result.Target.Aic}", $"{result.Target.Title}: {result.Refusal}".TrimStart(':', ' '))).ToList();
        var summary = $"{results.Count - refused.Count} of {results.Count} AICs got a new generation.";
        return refused.Count == 0 ? new JobResult(summary) : throw new RefusedException(Refusal.BadPackage, summary, refused);
    }
}
