namespace Dias.Web;

/// <summary>
/// A group of routes under <c>/api/v1</c>. Every class in this assembly that implements it is found. Give each route
/// <c>.Allow(roles)</c> and <c>.WithSummary(…)</c>, take an <see cref="ApiCall"/> for the caller, the depot and the
/// jobs, and let <see cref="RefusedException"/> fly: it becomes problem details. Never accept a path on the server.
/// </summary>
/// <remarks>
/// The API also takes the pages' cookie, so a page can link to a download: <c>packages/{id}/files/{number}</c> (with
/// <c>?purpose=</c>, and <c>/preview</c> for a sandboxed view), <c>dips/{id}/content</c>, <c>cases/{id}/documents?path=</c>,
/// <c>cases/{id}/letter?language=</c>, <c>cases/{id}/file?path=</c> (the work area), <c>aics/{id}/description/{name}</c>,
/// <c>reports/holdings</c> and <c>reports/border</c> (with <c>?format=</c>), and <c>jobs/{id}/file</c>.
/// </remarks>
internal interface IApiRoutes
{
    void Map(RouteGroupBuilder api);
}
