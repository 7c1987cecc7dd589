namespace Dias.Web;

/// <summary>A source as a caller sends it. A null key keeps the one that it has, and an empty one removes it.</summary>
internal sealed record NewSource(string Name, string Url, string? Schedule = null, bool AllVersions = false, string? Key = null)
{
    /// <summary>A record would print its key.</summary>
    public override string ToString() => Name;
}

internal sealed record NewHarvest(string Source, string? AcceptErrors = null);

/// <summary>A source's name may hold any character, so it is never part of a route's path.</summary>
internal sealed class DataverseRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var dataverse = api.MapGroup("dataverse").WithTags("Dataverse");
        dataverse.MapGet("sources", (ApiCall call, [AsParameters] Paging page) => page.Of(call.Depot.Dataverse.Sources(call.Caller)))
            .Allow(Roles.Overseers).WithSummary("List the sources. Their keys are never given out.");
        dataverse.MapPost("sources", (ApiCall call, NewSource body) => call.Depot.Dataverse.Save(
                call.Caller, new HarvestSource(body.Name, body.Url) { Schedule = body.Schedule, AllVersions = body.AllVersions }, body.Key))
            .Allow(Roles.Administrator).WithSummary("Add a source, or replace the one with its name. Leave the key out to keep it, or send an empty one to remove it.");
        dataverse.MapDelete("sources", (ApiCall call, string name) => call.Depot.Dataverse.Remove(call.Caller, name))
            .Allow(Roles.Administrator).WithSummary("Remove a source. What was harvested stays.");
        dataverse.MapPost("harvests", (ApiCall call, NewHarvest body) => call.StartAsync(new HarvestJob(body.Source, body.AcceptErrors)))
            .Allow(Roles.Archivist).WithSummary("Harvest a source now.");
    }
}
