using Dias.Files;
using Dias.Web.Components.Cases;

namespace Dias.Web;

internal sealed record NewCampaign(string Rule, string? AcceptErrors = null);

/// <summary>The services for single files: formats, their rules and campaigns, and the virus scan.</summary>
internal sealed class FormatRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        api.MapPost("cases/{id:guid}/scan", (ApiCall call, Guid id) => call.StartAsync(new ScanJob(id)))
            .Allow(Roles.Archivist).WithTags("Reception").WithSummary("Scan a delivery for viruses. The case then has the outcome.");

        var formats = api.MapGroup("formats").WithTags("Formats");
        formats.MapGet("", (ApiCall call, [AsParameters] Paging page) => page.Of(call.Depot.Formats.Shares(call.Caller)))
            .Allow(Roles.Overseers).WithSummary("List the formats in active AIPs, the commonest first.");
        formats.MapGet("files", (ApiCall call, string concern, [AsParameters] Paging page) =>
            call.Depot.Formats.Files(call.Caller, Query.Choice<FormatConcern>(concern) ?? FormatConcern.Unknown, page.Start, page.Count))
            .Allow(Roles.Overseers).WithSummary("List the files that are unknown, misnamed or not-accepted.");
        formats.MapGet("rules", (ApiCall call) => call.Depot.Formats.Rules(call.Caller)).Allow(Roles.Overseers).WithSummary("Get the format rules.");
        formats.MapPut("rules", (ApiCall call, RuleSet body) => call.Depot.Formats.SaveRules(call.Caller, body.ToJson()))
            .Allow(Roles.Administrator).WithSummary("Replace the format rules.");
        formats.MapDelete("rules", (ApiCall call) => call.Depot.Formats.SaveRules(call.Caller, null)).Allow(Roles.Administrator).WithSummary("Restore the default rules.");
        formats.MapGet("campaigns/preview", (ApiCall call, string rule, [AsParameters] Paging page) => page.Of(call.Depot.Formats.PreviewCampaign(call.Caller, rule)))
            .Allow(Roles.Overseers).WithSummary("List the AICs that a campaign with a preservation rule would convert.");
        formats.MapPost("campaigns", (ApiCall call, NewCampaign body) => call.StartAsync(new CampaignJob(body.Rule, body.AcceptErrors)))
            .Allow(Roles.Archivist).WithSummary("Give each AIC of the preview a new generation, with converted copies.");
    }
}
