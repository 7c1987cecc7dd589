using System.Net;
using System.Reflection;
using Dias.Workbench;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dias.Web.Tests.Workbench;

public sealed class AdmissionTests
{
    [Theory]
    [InlineData("GET", "/"), InlineData("GET", "/css/theme.css"), InlineData("POST", "/_blazor/negotiate"), InlineData("GET", "/?token="), InlineData("GET", "/?token=0")]
    public async Task Nothing_is_served_without_the_link(string method, string path)
    {
        await using var bench = await TestWorkbench.StartAsync();
        using var browser = Browser(bench);

        var answer = await browser.SendAsync(new HttpRequestMessage(new HttpMethod(method), path));

        Assert.Equal(HttpStatusCode.Forbidden, answer.StatusCode);
        Assert.Contains("dias workbench", await answer.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task The_link_lets_in_the_first_browser_only_and_leaves_the_address_bar()
    {
        await using var bench = await TestWorkbench.StartAsync();
        using HttpClient first = Browser(bench), second = Browser(bench);

        var opened = await first.GetAsync(bench.Server.Link);

        Assert.Equal((HttpStatusCode.OK, ""), (opened.StatusCode, opened.RequestMessage!.RequestUri!.Query));
        Assert.Equal(HttpStatusCode.Forbidden, (await second.GetAsync(bench.Server.Link)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await first.GetAsync(bench.Server.Link)).StatusCode);
    }

    [Theory, InlineData("Host", "archive.example:{0}"), InlineData("Origin", "http://127.0.0.1:1"), InlineData("Origin", "null")]
    public async Task The_link_is_neither_taken_nor_spent_under_another_name_or_from_another_site(string header, string value)
    {
        await using var bench = await TestWorkbench.StartAsync();
        using var browser = Browser(bench);
        var request = new HttpRequestMessage(HttpMethod.Get, bench.Server.Link) { Headers = { { header, string.Format(value, bench.Server.Link.Port) } } };

        Assert.Equal(HttpStatusCode.Forbidden, (await browser.SendAsync(request)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync(bench.Server.Link)).StatusCode);
    }

    [Fact]
    public async Task The_workbench_and_the_depot_serve_none_of_each_others_pages()
    {
        await using var bench = await TestWorkbench.StartAsync();
        await using var depot = await TestServer.StartAsync();
        static IEnumerable<Assembly> Served(IServiceProvider host) => host.GetRequiredService<EndpointDataSource>().Endpoints
            .Select(endpoint => endpoint.Metadata.GetMetadata<ComponentTypeMetadata>()?.Type.Assembly).OfType<Assembly>().Distinct();

        Assert.Equal([typeof(WorkbenchServer).Assembly], Served(bench.Server.Services));
        Assert.Equal([typeof(DepotServer).Assembly], Served(depot.Server.Services));
        Assert.DoesNotContain(typeof(DepotServer).Assembly.GetReferencedAssemblies(), name => name.Name == "Dias.Workbench");
    }

    private static HttpClient Browser(TestWorkbench bench) => new(new HttpClientHandler { UseProxy = false }) { BaseAddress = bench.Server.Addresses[0] };
}
