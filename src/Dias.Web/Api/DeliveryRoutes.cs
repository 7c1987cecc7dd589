namespace Dias.Web;

internal sealed record NewDelivery(IReadOnlyList<Guid> Uploads, DeliveryTerms? Terms = null);

internal sealed record NewIngest(IReadOnlyList<Guid> Uploads, DeliveryTerms? Terms = null, PreserveOptions? Options = null);

internal sealed record DropChoice(string Name, DeliveryTerms? Terms = null);

internal sealed record VisualVerdict(bool Passed, string? Remark = null);

/// <summary>Reception, and the decisions that only a delivery has.</summary>
internal sealed class DeliveryRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var reception = api.MapGroup("").WithTags("Reception");
        reception.MapPost("deliveries", (ApiCall call, NewDelivery body) => call.StartAsync(new ReceiveJob(body.Uploads, body.Terms)))
            .Allow(Roles.Archivist).WithSummary("Receive uploads as a delivery: the package first, and then what came with it.");
        reception.MapPost("ingests", (ApiCall call, NewIngest body) => call.StartAsync(new IngestJob(body.Uploads, body.Terms, body.Options)))
            .Allow(Roles.Archivist).WithSummary("Receive and preserve uploads in one go, without quarantine.");
        reception.MapGet("drop", (ApiCall call, DropFolder drop, [AsParameters] Paging page) => page.Of(drop.Look(call.Caller)))
            .Allow(Roles.Archivist).WithSummary("List the drop folder.");
        reception.MapPost("drop", (ApiCall call, DropChoice body) => call.StartAsync(new ReceiveDropJob(body.Name, body.Terms)))
            .Allow(Roles.Archivist).WithSummary("Receive something that the drop folder lists.");
        reception.MapGet("agreements", (ApiCall call, [AsParameters] Paging page) => page.Of(call.Depot.Agreements.All(call.Caller)))
            .Allow(Roles.Overseers).WithSummary("List the agreements.");
        reception.MapPost("agreements", (ApiCall call, Agreement body) => call.Depot.Agreements.Save(call.Caller, body))
            .Allow(Roles.Archivist | Roles.Administrator).WithSummary("Add an agreement, or replace the one with its reference.");

        var delivery = reception.MapGroup("cases/{id:guid}");
        delivery.MapPost("attest", (ApiCall call, Guid id) => call.Depot.Reception.Attest(call.Caller, id))
            .Allow(Roles.Archivist | Roles.Administrator).WithSummary("Attest a delivery.");
        delivery.MapPost("visual-check", (ApiCall call, Guid id, VisualVerdict body) => call.Depot.Reception.CheckVisually(call.Caller, id, body.Passed, body.Remark))
            .Allow(Roles.Archivist).WithSummary("Record the visual check.");
        delivery.MapPost("end-quarantine", (ApiCall call, Guid id, Because body) => call.Depot.Reception.EndQuarantine(call.Caller, id, body.Reason))
            .Allow(Roles.Archivist).WithSummary("End the quarantine early.");
        delivery.MapPost("reject", (ApiCall call, Guid id, Because body) => call.Depot.Reception.Reject(call.Caller, id, body.Reason))
            .Allow(Roles.Archivist).WithSummary("Reject a delivery.");
        delivery.MapGet("letter", (ApiCall call, Guid id, string? language) => call.Attachment(call.Depot.Reception.WriteLetter(call.Caller, id, language ?? "en")))
            .Allow(Roles.Archivist).GivesFile().WithSummary("Write the letter to the sender.");
    }
}
