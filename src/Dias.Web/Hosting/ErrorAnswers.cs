using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Dias.Web;

/// <summary>Turns refusals, faults and bare error codes into problem details for programs, and into the error page for people.</summary>
internal static class ErrorAnswers
{
    public static void UseErrorAnswers(this WebApplication app)
    {
        var log = app.Services.GetRequiredService<ILogger<DepotServer>>();
        app.UseStatusCodePagesWithReExecute(AccountPaths.Error, createScopeForStatusCodePages: true);
        app.Use((http, next) => Guard(http, next, log));
    }

    /// <summary>For the error page: what went wrong, if more is known than the status code.</summary>
    public static ProblemDetails? Problem(this HttpContext http) => http.Features.Get<ProblemDetails>();

    private static async Task Guard(HttpContext http, RequestDelegate next, ILogger log)
    {
        var isForProgram = http.Request.IsForProgram() && !http.Request.IsBrowsing();
        if (isForProgram)
            http.Features.Get<IStatusCodePagesFeature>()!.Enabled = false;
        // The error page is shown, not posted to.
        if (http.Features.Get<IStatusCodeReExecuteFeature>() is not null)
            (http.Request.Method, http.Request.ContentType) = (HttpMethods.Get, null);
        try
        {
            // PostgreSQL cannot compare such text.
            if (http.Request.QueryString.Value?.Contains("%00", StringComparison.Ordinal) == true)
                throw new BadHttpRequestException("The address holds a null character.");
            await next(http);
        }
        catch (Exception e) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var problem = Describe(e, http.TraceIdentifier);
            if (problem.Status >= StatusCodes.Status500InternalServerError)
                log.RequestBroke(e, http.TraceIdentifier);
            http.Response.Clear();
            http.Response.StatusCode = problem.Status!.Value;
            http.Features.Set(problem);
        }
        if (http.Response is not { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
            return;
        // Blazor names a type even for the empty answer to a bad form, which would keep the error page away.
        (http.Response.ContentType, http.Response.ContentLength) = (null, null);
        if (isForProgram)
            await TypedResults.Problem(http.Problem() ?? new ProblemDetails { Status = status, Detail = Explain(status) }).ExecuteAsync(http);
    }

    private static ProblemDetails Describe(Exception e, string request) => e switch
    {
        RefusedException refused => Describe(refused),
        BadPackageException bad => Describe(new RefusedException(Refusal.BadPackage, bad.Message, [bad.Finding])),
        BadHttpRequestException bad => new() { Status = bad.StatusCode, Detail = (bad.InnerException as System.Text.Json.JsonException)?.Message ?? bad.Message },
        IOException full when full is DiskFullException || DiskFullException.IsCause(full) =>
            new() { Status = StatusCodes.Status507InsufficientStorage, Detail = "A disk of the depot is full. Nothing is lost. Tell its administrator." },
        _ when e.GetBaseException() is System.Data.Common.DbException =>
            new() { Status = StatusCodes.Status503ServiceUnavailable, Detail = $"The depot's database cannot be used. The server's log has the cause, under request {request}." },
        _ => new() { Status = StatusCodes.Status500InternalServerError, Detail = $"Something broke in the server. Its log has the cause, under request {request}." },
    };

    private static ProblemDetails Describe(RefusedException refused) => new()
    {
        Status = refused.Reason switch
        {
            Refusal.NotAllowed => StatusCodes.Status403Forbidden,
            Refusal.NotFound => StatusCodes.Status404NotFound,
            Refusal.OutOfOrder or Refusal.Busy => StatusCodes.Status409Conflict,
            Refusal.BadPackage => StatusCodes.Status422UnprocessableEntity,
            _ => StatusCodes.Status400BadRequest,
        },
        Detail = refused.Message,
        Extensions = { ["refusal"] = refused.Reason, ["findings"] = refused.Findings.Take(JobResult.MostFindings).ToList() },
    };

    private static string Explain(int status) => status switch
    {
        StatusCodes.Status401Unauthorized => $"Get a token from {ApiTokens.Path}, and send it as 'Authorization: Bearer TOKEN'.",
        StatusCodes.Status403Forbidden => "You have no role or scope that allows this.",
        StatusCodes.Status404NotFound => "There is no such route. /openapi/v1.json lists them; ids are UUIDs.",
        StatusCodes.Status415UnsupportedMediaType => "Send the body as JSON, with 'Content-Type: application/json'.",
        StatusCodes.Status429TooManyRequests => "Too many attempts to sign in have come from this address. Wait a minute.",
        _ => ReasonPhrases.GetReasonPhrase(status),
    };
}
