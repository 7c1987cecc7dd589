using Microsoft.AspNetCore.Http.HttpResults;

namespace Dias.Web;

/// <summary>What a route's handler needs to do its work. Declare it as a parameter.</summary>
internal sealed class ApiCall(HttpContext http)
{
    public Caller Caller { get; } = UserClaims.ToCaller(http.User) with { Cancellation = http.RequestAborted };

    public HttpContext Http => http;

    public DiasDepot Depot => http.RequestServices.GetRequiredService<DiasDepot>();

    public Jobs Jobs => http.RequestServices.GetRequiredService<Jobs>();

    public Uploads Uploads => http.RequestServices.GetRequiredService<Uploads>();

    public static ValueTask<ApiCall?> BindAsync(HttpContext context) => ValueTask.FromResult<ApiCall?>(new ApiCall(context));

    /// <summary>Starts a job, and answers 202 with where to follow it.</summary>
    public async Task<Accepted<Job>> StartAsync(JobOrder order)
    {
        var job = await Jobs.StartAsync(Caller, order);
        return TypedResults.Accepted($"{ApiHost.Prefix}/jobs/{job.Id}", job);
    }
}
