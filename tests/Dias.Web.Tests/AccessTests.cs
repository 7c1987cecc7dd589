using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;

namespace Dias.Web.Tests;

/// <summary>Takes its routes and pages from the running server, so that one added later is held to the same.</summary>
public sealed partial class AccessTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private static readonly string[] OpenToAll =
        ["/account/code", "/account/first-administrator", "/account/sign-in", "/connect/token", "/error", "/healthz", "/openapi/{documentName}.json"];

    private TestServer Server => shared.Server;

    private List<Route> Routes => [.. Server.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().SelectMany(Route.Of)];

    [Fact]
    public void Only_signing_in_health_and_the_description_of_the_API_are_open_to_all() =>
        Assert.Equal(OpenToAll, Routes.Where(route => route.IsOpen).Select(route => route.Pattern).Distinct().Order(StringComparer.Ordinal));

    /// <summary>Blazor's own routes and signing out are for anyone who is signed in.</summary>
    [Fact]
    public void Every_other_route_and_page_names_its_roles() => Assert.DoesNotContain(Routes, route =>
        !route.IsOpen && route.Allowed is null && route.Pattern != AccountPaths.SignOut && !route.Pattern.StartsWith("/_blazor") && !route.Pattern.StartsWith("/_framework"));

    [Fact]
    public async Task Every_other_route_and_page_refuses_the_anonymous()
    {
        using var stranger = Server.NewClient();
        var closed = Routes.Where(route => !route.IsOpen).ToList();
        foreach (var route in closed)
        {
            var response = await stranger.SendAsync(route.Request(Guid.NewGuid()));
            Assert.True(response.StatusCode == HttpStatusCode.Unauthorized || response.Headers.Location?.OriginalString.StartsWith("/account/sign-in?") == true,
                $"{route}: {response.StatusCode}");
        }
        Assert.True(closed.Count > 70);
    }

    [Theory]
    [InlineData(Roles.None), InlineData(Roles.Archivist), InlineData(Roles.Tester), InlineData(Roles.Administrator), InlineData(Roles.Auditor)]
    public async Task Every_route_and_page_refuses_each_wrong_role_and_logs_it(Roles role)
    {
        var user = await shared.NewUserAsync(role);
        using var browser = await Server.SignInAsync(user.Name);
        var forbidden = Routes.Where(route => route.Allowed is { } allowed && !user.HasAny(allowed)).ToList();
        foreach (var route in forbidden)
            Assert.Equal((route, HttpStatusCode.Forbidden), (route, (await browser.SendAsync(route.Request(Guid.NewGuid()))).StatusCode));

        Assert.NotEmpty(forbidden);
        Assert.Equal(forbidden.Count, Server.Depot.Log.Find(Caller.Owner, new LogQuery { Agent = user.Name, ProblemsOnly = true }).Count);
    }

    [Theory]
    [InlineData(Roles.Archivist), InlineData(Roles.Administrator), InlineData(Roles.Auditor)]
    public async Task What_the_API_lets_an_overseer_read_the_depot_does_too(Roles role)
    {
        using var browser = await shared.SignInAsync(role);
        foreach (var route in Routes.Where(route => route is { Method: "GET", Allowed: { } allowed } && allowed.HasFlag(role) && route.Pattern.StartsWith("/api/")))
        {
            var response = await browser.SendAsync(route.Request(Guid.NewGuid()));
            Assert.True((int)response.StatusCode is 200 or 400 or 404 or 409, $"{route}: {response.StatusCode} {await response.Content.ReadAsStringAsync()}");
        }
    }

    [Fact]
    public async Task One_tester_cannot_reach_the_work_area_jobs_or_uploads_of_another_by_id()
    {
        var (archivist, owner) = (await shared.NewUserAsync(Roles.Archivist), await shared.NewUserAsync(Roles.Tester));
        var id = Server.Depot.Reception.Receive(archivist, new DeliveryRequest(Server.Temp.Write("in/hemmelig.txt", "hemmelig"))).Delivery.Id;
        Server.Depot.Cases.Assign(archivist, id, owner.Name);
        using HttpClient own = await Server.SignInAsync(owner.Name), other = await shared.SignInAsync(Roles.Tester);
        var job = await own.EndOfAsync(await own.CallAsync("POST", $"cases/{id}/checkout"));
        var (upload, others) = (await own.UploadAsync("hemmelig.txt", "hemmelig"), await other.UploadAsync("a.txt", "a"));
        var bodies = new Dictionary<string, object>
        {
            ["notes"] = new { text = "Mine now." },
            ["documents"] = new { upload = others },
            ["files"] = new { uploads = new[] { others } },
            ["move"] = new { from = "content", to = "gone" },
        };
        var before = Server.Depot.WorkAreas.Compare(owner, id).Changes;

        foreach (var route in Routes.Where(route => route.Allowed?.HasFlag(Roles.Tester) == true && route.Pattern.Contains('{')))
        {
            var target = route.Pattern.Contains("/jobs/") ? Guid.Parse((string)job["id"]!) : route.Pattern.Contains("/uploads/") ? Guid.Parse(upload) : id;
            var response = await other.SendAsync(route.Request(target, bodies.GetValueOrDefault(route.Pattern.Split('/')[^1])));
            Assert.DoesNotContain("hemmelig", await response.Content.ReadAsStringAsync());
            if (route.Pattern.StartsWith("/api/"))
                Assert.Equal((route, route.Pattern.Contains("/uploads/") ? HttpStatusCode.NotFound : HttpStatusCode.Forbidden), (route, response.StatusCode));
        }

        await other.CallAsync("GET", $"log?about={id}", status: HttpStatusCode.Forbidden);
        foreach (var list in new[] { "cases", "jobs" })
            Assert.Equal(0, (int)(await other.CallAsync("GET", list))["total"]!);
        Assert.Equal(before, Server.Depot.WorkAreas.Compare(owner, id).Changes);
        Assert.Equal("hemmelig", await own.GetStringAsync($"api/v1/cases/{id}/file?path=hemmelig.txt"));
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Parameter();

    private sealed record Route(string Method, string Pattern, bool IsOpen, Roles? Allowed)
    {
        public static IEnumerable<Route> Of(RouteEndpoint endpoint)
        {
            var allows = endpoint.Metadata.GetOrderedMetadata<AllowAttribute>();
            return (endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET"]).Select(method => new Route(
                method, $"/{endpoint.RoutePattern.RawText!.Trim('/')}", endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null,
                allows.Count == 0 ? null : allows.Aggregate(Roles.All, (roles, allow) => roles & allow.Allowed)));
        }

        public HttpRequestMessage Request(Guid id, object? body = null) =>
            new(new HttpMethod(Method), Parameter().Replace(Pattern, match => match.Value.Contains(":int") || match.Value.Contains(":long") ? "0" : $"{id}") + "?path=content")
            {
                Content = Method == "GET" ? null : JsonContent.Create(body ?? new { }),
                Headers = { { "Upload-Offset", "0" } },
            };
    }
}
