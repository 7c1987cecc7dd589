namespace Dias.Web;

/// <summary>Checks the log's chain, and holds it to the text of a checkpoint if one is given. A broken log fails the job, with the findings.</summary>
[JobKind("verify-log", Roles.Overseers)]
internal sealed record VerifyLogJob(string? Against = null) : JobOrder
{
    public override JobResult Run(JobContext job)
    {
        var result = job.Depot.Log.Verify(job.Caller, ReadCheckpoint());
        return result.IsIntact
            ? new JobResult($"The log is intact: {result.Entries} entries.") { Findings = result.Findings }
            : throw new RefusedException(Refusal.BadPackage, "The log is broken.", result.Findings);
    }

    private Checkpoint? ReadCheckpoint()
    {
        try
        {
            return string.IsNullOrWhiteSpace(Against) ? null : Checkpoint.Parse(Against);
        }
        catch (FormatException e)
        {
            throw new RefusedException(Refusal.BadRequest, $"The checkpoint cannot be read. {e.Message}");
        }
    }
}
