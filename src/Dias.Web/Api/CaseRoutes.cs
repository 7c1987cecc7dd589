namespace Dias.Web;

internal sealed record Assignment(string Tester, Purpose Purpose = Purpose.Maintenance);

internal sealed record Note(string Text);

internal sealed record NewDocument(Guid Upload, string? Remark = null);

internal sealed record CheckinReasons(string? Reason = null, IReadOnlyDictionary<string, string>? Reasons = null);

internal sealed record NewFiles(IReadOnlyList<Guid> Uploads, string Folder = "");

internal sealed record Renaming(string From, string To);

/// <summary>Cases, which are deliveries and work on preserved material, and their work areas.</summary>
internal sealed class CaseRoutes : IApiRoutes
{
    private const Roles Workers = Roles.Archivist | Roles.Tester;

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet("cases", (ApiCall call, bool? open, bool? mine, string? kind, [AsParameters] Paging page) => call.Depot.Cases.Find(
                call.Caller, new CaseQuery { OpenOnly = open == true, Mine = mine == true, Kind = Query.Choice<CaseKind>(kind), Skip = page.Start, Take = page.Count }))
            .Allow(Roles.All).WithTags("Cases").WithSummary("List cases, newest first. A tester gets only their own.");
        MapCase(api.MapGroup("cases/{id:guid}").WithTags("Cases"));
        MapWorkArea(api.MapGroup("cases/{id:guid}").WithTags("Work areas").Allow(Workers));
    }

    private static void MapCase(RouteGroupBuilder item)
    {
        item.MapGet("", (ApiCall call, Guid id) => call.Depot.Cases.Get(call.Caller, id)).Allow(Roles.All).WithSummary("Get a case.");
        item.MapGet("findings", (ApiCall call, Guid id, [AsParameters] Paging page) => page.Of(call.Depot.Cases.Findings(call.Caller, id).All))
            .Allow(Roles.All).WithSummary("List what reception and the latest tests found.");
        item.MapPost("assign", async (ApiCall call, UserAccounts accounts, Guid id, Assignment body) =>
            await accounts.FindAsync(body.Tester) is { IsDisabled: false } tester && (tester.Roles & Workers) != 0
                ? await call.StartAsync(new AssignJob(id, tester.Name, body.Purpose))
                : throw new RefusedException(Refusal.BadRequest, $"There is no tester or archivist called '{body.Tester}'."))
            .Allow(Roles.Archivist).WithSummary("Give a case, or an AIC, to a tester.");
        item.MapPost("notes", (ApiCall call, Guid id, Note body) => call.Depot.Cases.AddNote(call.Caller, id, body.Text))
            .Allow(Workers).WithSummary("Add a note that goes into the AIP.");
        item.MapPost("documents", (ApiCall call, Guid id, NewDocument body) =>
            call.Uploads.Use(call.Caller, body.Upload, file => call.Depot.Cases.AddDocument(call.Caller, id, file, body.Remark)))
            .Allow(Workers).WithSummary("Add an upload as a document that goes into the AIP.");
        item.MapGet("documents", (ApiCall call, Guid id, string path) => call.Attachment(DocumentName(path), call.Depot.Cases.OpenDocument(call.Caller, id, path)))
            .Allow(Workers).GivesFile().WithSummary("Download one of the case's documents.");
        item.MapGet("documents/preview", (ApiCall call, Guid id, string path) => call.Preview(DocumentName(path), call.Depot.Cases.OpenDocument(call.Caller, id, path)))
            .Allow(Workers).GivesFile().WithSummary("Show one of the case's documents in a sandbox.");
        item.MapPost("accept", (ApiCall call, Guid id, Because body) => call.Depot.Cases.Accept(call.Caller, id, body.Reason))
            .Allow(Roles.Archivist).WithSummary("Approve a case, and accept the errors known so far.");
        item.MapPost("discard", (ApiCall call, Guid id, Because body) => call.Depot.Cases.Discard(call.Caller, id, body.Reason))
            .Allow(Roles.Archivist).WithSummary("End a rejected delivery or unfinished work, and remove its files.");
        item.MapPost("preserve", (ApiCall call, Guid id, PreserveOptions? body) => call.StartAsync(new PreserveJob(id, body)))
            .Allow(Roles.Archivist).WithSummary("Preserve a case.");
    }

    private static void MapWorkArea(RouteGroupBuilder area)
    {
        area.MapPost("checkout", (ApiCall call, Guid id, string? purpose) => call.StartAsync(new CheckoutJob(id, Query.Choice<Purpose>(purpose) ?? Purpose.Maintenance)))
            .WithSummary("Check a case, or an AIC, out to your work area.");
        area.MapDelete("checkout", (ApiCall call, Guid id) => call.Depot.WorkAreas.Cancel(call.Caller, id)).WithSummary("Cancel a checkout.");
        area.MapPost("test", (ApiCall call, Guid id) => call.StartAsync(new TestJob(id))).WithSummary("Run the content tests.");
        area.MapPost("compare", (ApiCall call, Guid id) => call.StartAsync(new CompareJob(id))).WithSummary("Find what has changed in the work area.");
        area.MapPost("checkin", (ApiCall call, Guid id, CheckinReasons? body) => call.StartAsync(new CheckinJob(id, body?.Reason, body?.Reasons)))
            .WithSummary("Check in, with a reason for all changes or for each path.");
        area.MapGet("files", (ApiCall call, Guid id, string? folder, [AsParameters] Paging page) =>
            call.Depot.WorkAreaFiles.List(call.Caller, id, RemotePath.ParseFolder(folder), page.Start, page.Count)).WithSummary("List a folder of the work area.");
        area.MapPost("files", (ApiCall call, Guid id, NewFiles body) => call.StartAsync(new PutFilesJob(id, RemotePath.ParseFolder(body.Folder).Value, body.Uploads)))
            .WithSummary("Put uploads into a folder of the work area.");
        area.MapGet("file", (ApiCall call, Guid id, string path) =>
            call.Attachment(RemotePath.Parse(path).Name, call.Depot.WorkAreaFiles.Open(call.Caller, id, RemotePath.Parse(path))))
            .GivesFile().WithSummary("Download a file from the work area.");
        area.MapDelete("file", (ApiCall call, Guid id, string path) =>
        {
            call.Depot.WorkAreaFiles.Remove(call.Caller, id, RemotePath.Parse(path));
            return TypedResults.NoContent();
        }).WithSummary("Remove a file or a folder from the work area.");
        area.MapPost("move", (ApiCall call, Guid id, Renaming body) =>
        {
            call.Depot.WorkAreaFiles.Move(call.Caller, id, RemotePath.Parse(body.From), RemotePath.Parse(body.To));
            return TypedResults.NoContent();
        }).WithSummary("Rename or move a file or a folder in the work area.");
    }

    private static string DocumentName(string href) => PackagePath.DecodeHref(href.Split('/')[^1]);
}
