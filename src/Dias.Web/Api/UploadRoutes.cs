using Microsoft.AspNetCore.Mvc;

namespace Dias.Web;

internal sealed record NewUpload(string Name, long Size);

internal sealed class UploadRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var uploads = api.MapGroup("uploads").WithTags("Uploads").Allow(Uploads.Uploaders);
        uploads.MapGet("", (ApiCall call) => call.Uploads.List(call.Caller)).WithSummary("List your uploads.");
        uploads.MapPost("", (ApiCall call, NewUpload body) =>
        {
            var upload = call.Uploads.Create(call.Caller, body.Name, body.Size);
            return TypedResults.Created($"{ApiHost.Prefix}/uploads/{upload.Id}", upload);
        }).WithSummary("Begin an upload.");
        uploads.MapGet("{id:guid}", (ApiCall call, Guid id) => call.Uploads.Get(call.Caller, id)).WithSummary("See how much of an upload has arrived.");
        // The upload's stated size is the limit here.
        uploads.MapPatch("{id:guid}", (ApiCall call, Guid id, [FromHeader(Name = "Upload-Offset")] long offset) =>
            call.Uploads.AppendAsync(call.Caller, id, offset, call.Http.Request.Body))
            .WithMetadata(new DisableRequestSizeLimitAttribute()).WithSummary("Append the request's body to an upload.");
        uploads.MapDelete("{id:guid}", (ApiCall call, Guid id) =>
        {
            call.Uploads.Delete(call.Caller, call.Uploads.Get(call.Caller, id).Id);
            return TypedResults.NoContent();
        }).WithSummary("Drop an upload.");
    }
}
