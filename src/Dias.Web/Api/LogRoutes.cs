namespace Dias.Web;

/// <param name="Items">The entries.</param>
/// <param name="Next">The <c>after</c> that gives the next page; null on the last.</param>
internal sealed record LogPage(IReadOnlyList<LogEntry> Items, long? Next);

internal sealed class LogRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var log = api.MapGroup("log").WithTags("Log");
        log.MapGet("", (ApiCall call, Guid? about, string? operation, string? agent, bool? problems, bool? newestFirst, long? after, int? take) =>
        {
            var query = new LogQuery
            {
                About = about,
                Operation = operation,
                Agent = agent,
                ProblemsOnly = problems == true,
                NewestFirst = newestFirst == true,
                After = after,
                Take = new Paging(null, take).Count,
            };
            var entries = call.Depot.Log.Find(call.Caller, query);
            return new LogPage(entries, entries.Count == query.Take ? entries[^1].Sequence : null);
        }).Allow(Roles.All).WithSummary("Read the operations log. A tester may only ask about their own case.");
        log.MapPost("checkpoint", (ApiCall call) => TypedResults.Text(call.Depot.Log.Checkpoint(call.Caller).ToJson(), "application/json"))
            .Allow(Roles.Administrator | Roles.Auditor).WithSummary("Sign the head of the log. Keep the result outside the depot.");
        log.MapPost("verify", (ApiCall call, System.Text.Json.Nodes.JsonObject? checkpoint) => call.StartAsync(new VerifyLogJob(checkpoint?.ToJsonString())))
            .Allow(Roles.Overseers).WithSummary("Verify the log's chain, and hold it to the checkpoint in the body if there is one.");
    }
}
