namespace Dias.Web;

/// <summary>A <see cref="DipOrder"/> without its folder on the server.</summary>
internal sealed record NewDip(
    IReadOnlyList<string>? Paths = null, string? Format = null, DipPackaging Packaging = DipPackaging.Dias, Purpose Purpose = Purpose.Access,
    string? Reason = null, bool Store = false, bool AccessCopies = false, Files.TargetSystem? NamesFor = null)
{
    public DipOrder ToOrder() => new()
    {
        Paths = Paths ?? [],
        Format = Format,
        Packaging = Packaging,
        Purpose = Purpose,
        Reason = Reason,
        Store = Store,
        AccessCopies = AccessCopies,
        NamesFor = NamesFor,
    };
}

/// <summary>What goes out: single files, DIPs and reports.</summary>
internal sealed class AccessRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var access = api.MapGroup("").WithTags("Access");
        MapFiles(access.MapGroup("packages/{id:guid}/files"));
        access.MapPost("aics/{id:guid}/dips", (ApiCall call, Guid id, NewDip? body) => call.StartAsync(new DipJob(id, (body ?? new NewDip()).ToOrder())))
            .Allow(Roles.Archivist).WithSummary("Order a DIP.");
        access.MapGet("dips", (ApiCall call, Guid? aic, [AsParameters] Paging page) => call.Depot.Access.Find(call.Caller, aic, page.Start, page.Count))
            .Allow(Roles.Overseers).WithSummary("List DIPs, newest first.");
        access.MapGet("dips/{id:guid}/content", (ApiCall call, Guid id) =>
        {
            var (dip, content) = call.Depot.Access.Open(call.Caller, id);
            return call.Attachment(Path.GetFileName(dip.Path), content, Checksum.Parse(dip.Sha256));
        }).Allow(Roles.Archivist).GivesFile().WithSummary("Download a DIP.");
        access.MapGet("reports/holdings", (ApiCall call, string? format, [AsParameters] HoldingFilter filter) =>
            call.Attachment(call.Depot.Reports.Holdings(call.Caller, Query.Choice<ReportFormat>(format) ?? ReportFormat.Html, filter.ToQuery())))
            .Allow(Roles.Overseers).GivesFile().WithSummary("Report on the holdings.");
        access.MapGet("reports/border", (ApiCall call, string? format, DateOnly? from, DateOnly? to) =>
            call.Attachment(call.Depot.Reports.Border(call.Caller, Query.Choice<ReportFormat>(format) ?? ReportFormat.Html, from, to)))
            .Allow(Roles.Overseers).GivesFile().WithSummary("Report on what has crossed the border of the controlled area.");
    }

    private static void MapFiles(RouteGroupBuilder files)
    {
        files.MapGet("", (ApiCall call, Guid id, string? name, [AsParameters] Paging page) => call.Depot.Files.List(call.Caller, id, name, page.Start, page.Count))
            .Allow(Roles.Overseers).WithSummary("List the files of a package, or of an AIC's active AIP.");
        files.MapGet("{number:int}", (ApiCall call, Guid id, int number, string? purpose) =>
        {
            var (file, content) = call.Depot.Files.Open(call.Caller, id, number, Query.Choice<Purpose>(purpose) ?? Purpose.Access);
            return call.Attachment(file.Path.Name, content, file.Fixity.Checksum);
        }).Allow(Roles.Archivist | Roles.Auditor).GivesFile().WithSummary("Download one file. An auditor gets metadata only.");
        files.MapGet("{number:int}/preview", (ApiCall call, Guid id, int number, string? purpose) =>
        {
            var (file, content) = call.Depot.Files.Open(call.Caller, id, number, Query.Choice<Purpose>(purpose) ?? Purpose.Access);
            return call.Preview(file.Path.Name, content);
        }).Allow(Roles.Archivist | Roles.Auditor).GivesFile().WithSummary("Show one file in a sandbox.");
    }
}
