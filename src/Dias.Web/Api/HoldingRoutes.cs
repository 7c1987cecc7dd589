namespace Dias.Web;

/// <summary>The filters of a <see cref="HoldingQuery"/>, as a query string gives them.</summary>
internal readonly record struct HoldingFilter(string? Text, string? Title, string? Creator, string? Id, string? From, string? To, string? ContentType,
    string? Restriction, bool? Restricted, string? FileName, string? SourceId, string? Parent, bool? NewestFirst)
{
    public HoldingQuery ToQuery() => new()
    {
        Text = Text,
        Title = Title,
        Creator = Creator,
        Id = Id,
        From = From,
        To = To,
        ContentType = ContentType,
        Restriction = Restriction,
        Restricted = Restricted,
        FileName = FileName,
        SourceId = SourceId,
        Parent = Parent,
        NewestFirst = NewestFirst == true,
    };
}

internal sealed record HeldPackage(
    Guid Id, PackageType Type, int Generation, PackageState State, bool Active, DateTime Created, long Size, Checksum Sha256, IReadOnlyList<Copy> Copies);

internal sealed record HeldAic(
    Guid Id, int Revision, DateTime Created, DateTime Modified, string ContentType, Description Description, Rights Rights, IReadOnlyList<HeldPackage> Packages)
{
    public static HeldAic Of(Holding holding)
    {
        var aic = holding.Aic;
        return new(aic.Id, aic.Revision, aic.Created, aic.Modified, aic.ContentType, aic.Description, aic.Rights, [.. aic.Packages.Select(package => Of(holding, package))]);
    }

    private static HeldPackage Of(Holding holding, AicPackage package) => new(package.Id, package.Type, package.Generation, package.State,
        package.State == PackageState.Active, package.Created, package.Fixity.Size, package.Fixity.Checksum, [.. holding.Copies[package.Id]]);
}

internal sealed record NewDescription(Description Description, string? Reason = null);

internal sealed record DescriptionUploads(IReadOnlyList<Guid> Uploads, string? Reason = null);

internal sealed record NewRights(Rights Rights, string Reason);

internal sealed record HoldChange(bool Held, string Reason);

internal sealed record Disposal(IReadOnlyList<string> Paths, string Reason);

internal sealed record NewImport(Guid Upload);

/// <summary>The holdings, and their upkeep.</summary>
internal sealed class HoldingRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var aics = api.MapGroup("aics").WithTags("Holdings");
        aics.MapGet("", (ApiCall call, [AsParameters] HoldingFilter filter, [AsParameters] Paging page) =>
            call.Depot.Holdings.Search(call.Caller, filter.ToQuery() with { Skip = page.Start, Take = page.Count }))
            .Allow(Roles.Overseers).WithSummary("List or search the holdings.");
        aics.MapGet("{id:guid}", (ApiCall call, Guid id) => HeldAic.Of(call.Depot.Holdings.Get(call.Caller, id)))
            .Allow(Roles.Overseers).WithSummary("Get an AIC, by its id or that of a package or delivery.");
        aics.MapPost("import", (ApiCall call, NewImport body) => call.StartAsync(new ImportJob(body.Upload)))
            .Allow(Roles.Archivist).WithSummary("Take in an AIC that another depot has exported.");
        MapUpkeep(aics.MapGroup("{id:guid}"));
        MapDeletions(api.MapGroup("deletions").WithTags("Deletions"));
    }

    private static void MapUpkeep(RouteGroupBuilder aic)
    {
        aic.MapPut("description", (ApiCall call, Guid id, NewDescription body) => call.StartAsync(new DescribeJob(id, body.Description, body.Reason)))
            .Allow(Roles.Archivist).WithSummary("Replace the description of an AIC or a delivery.");
        aic.MapPost("description", (ApiCall call, Guid id, DescriptionUploads body) => call.StartAsync(new ImportDescriptionJob(id, body.Uploads, body.Reason)))
            .Allow(Roles.Archivist).WithSummary("Take the description of an AIC or a delivery from uploaded EAD and EAC-CPF.");
        aic.MapGet("description/{name}", (ApiCall call, Guid id, string name) => call.Attachment(
                call.Depot.DescriptionExchange.Documents(call.Caller, id).FirstOrDefault(document => document.Name == name)
                ?? throw new RefusedException(Refusal.NotFound, $"The description is in {DiasLayout.Ead.Name} and {DiasLayout.EacCpf.Name}.")))
            .Allow(Roles.Overseers).GivesFile().WithSummary($"Download {DiasLayout.Ead.Name} or {DiasLayout.EacCpf.Name}.");
        aic.MapPost("description/send", (ApiCall call, Guid id) =>
        {
            call.Depot.DescriptionExchange.Send(call.Caller, id);
            return TypedResults.NoContent();
        }).Allow(Roles.Archivist).WithSummary("Write the description to the folder that is shared with a description system.");
        aic.MapPut("rights", (ApiCall call, Guid id, NewRights body) => call.StartAsync(new RightsJob(id, body.Rights, body.Reason)))
            .Allow(Roles.Archivist).WithSummary("Replace the rights of an AIC or a delivery.");
        aic.MapPut("hold", (ApiCall call, Guid id, HoldChange body) => HeldAic.Of(call.Depot.Maintenance.SetHold(call.Caller, id, body.Held, body.Reason)))
            .Allow(Roles.Archivist | Roles.Administrator).WithSummary("Place or lift a hold.");
        aic.MapPost("dispose", (ApiCall call, Guid id, Disposal body) => call.StartAsync(new DisposeJob(id, body.Paths, body.Reason)))
            .Allow(Roles.Archivist).WithSummary("Make a new generation without some files.");
        aic.MapPost("export", (ApiCall call, Guid id, string? purpose) => call.StartAsync(new ExportJob(id, Query.Choice<Purpose>(purpose) ?? Purpose.Relocation)))
            .Allow(Roles.Archivist).WithSummary("Write the whole AIC to the exchange folder. The job then has it as its file.");
    }

    private static void MapDeletions(RouteGroupBuilder deletions)
    {
        deletions.MapGet("", (ApiCall call, [AsParameters] Paging page) => page.Of(call.Depot.Deletions.Waiting(call.Caller)))
            .Allow(Roles.Overseers).WithSummary("List the deletions that wait for a second person.");
        deletions.MapPost("{package:guid}", (ApiCall call, Guid package, Because body) => call.Depot.Deletions.Request(call.Caller, package, body.Reason))
            .Allow(Roles.Archivist).WithSummary("Ask for a package to be deleted.");
        deletions.MapPost("{package:guid}/approve", (ApiCall call, Guid package) => HeldAic.Of(call.Depot.Deletions.Approve(call.Caller, package)))
            .Allow(Roles.Archivist | Roles.Administrator).WithSummary("Approve a deletion that someone else asked for.");
        deletions.MapPost("{package:guid}/decline", (ApiCall call, Guid package, Because body) => call.Depot.Deletions.Decline(call.Caller, package, body.Reason))
            .Allow(Roles.Archivist | Roles.Administrator).WithSummary("Decline a deletion.");
    }
}
