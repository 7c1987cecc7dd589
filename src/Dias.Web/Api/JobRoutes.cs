namespace Dias.Web;

internal sealed class JobRoutes : IApiRoutes
{
    private const int LongestWait = 60;

    public void Map(RouteGroupBuilder api)
    {
        var jobs = api.MapGroup("jobs").WithTags("Jobs");
        jobs.MapGet("", Find).Allow(Roles.All).WithSummary("List jobs, newest first. A tester gets only their own.");
        jobs.MapGet("{id:guid}", Get).Allow(Roles.All).WithSummary($"Get a job, after waiting for its end for 'wait' seconds ({LongestWait} at most).");
        jobs.MapPost("{id:guid}/cancel", (ApiCall call, Guid id) => call.Jobs.CancelAsync(call.Caller, id))
            .Allow(Roles.All).WithSummary("Cancel your job, or as administrator anyone's.");
        jobs.MapPost("{id:guid}/retry", (ApiCall call, Guid id) => call.Jobs.RetryAsync(call.Caller, id))
            .Allow(Roles.All).WithSummary("Queue your failed or cancelled job again.");
        jobs.MapGet("{id:guid}/file", async (ApiCall call, Guid id) =>
        {
            var job = await call.Jobs.GetAsync(call.Caller, id);
            var name = job.Result?.File ?? throw new RefusedException(Refusal.NotFound, "The job has left no file.");
            return call.Attachment(name, call.Depot.OpenExchanged(call.Caller, name, job.Result.Aic));
        }).Allow(Roles.Archivist).GivesFile().WithSummary("Download the file that a job left in the exchange folder.");
    }

    private static Task<Page<Job>> Find(ApiCall call, bool? mine, bool? active, string? state, string? kind, Guid? subject, [AsParameters] Paging page) =>
        call.Jobs.FindAsync(call.Caller, new JobQuery
        {
            Mine = mine == true,
            ActiveOnly = active == true,
            State = Query.Choice<JobState>(state),
            Kind = kind,
            Subject = subject,
            Skip = page.Start,
            Take = page.Count,
        });

    private static async Task<Job> Get(ApiCall call, IHostApplicationLifetime lifetime, Guid id, int? wait)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(call.Http.RequestAborted, lifetime.ApplicationStopping);
        patience.CancelAfter(TimeSpan.FromSeconds(Math.Clamp(wait ?? 0, 0, LongestWait)));
        Job? latest = null;
        try
        {
            return await call.Jobs.WaitAsync(call.Caller, id, job => latest = job, patience.Token);
        }
        catch (OperationCanceledException) when (latest is not null)
        {
            return latest;
        }
    }
}
