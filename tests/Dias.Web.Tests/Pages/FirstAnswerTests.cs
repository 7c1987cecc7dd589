using System.Net;

namespace Dias.Web.Tests.Pages;

/// <summary>What a page holds before any script has run.</summary>
public sealed class FirstAnswerTests
{
    [Theory, MemberData(nameof(TestServer.Databases), MemberType = typeof(TestServer))]
    public async Task The_dashboard_counts_the_holdings_and_the_hierarchy_counts_the_units_below(Database database)
    {
        await using var server = await TestServer.StartAsync(database);
        var anna = await server.AddUserAsync("anna", Roles.Archivist);
        foreach (var (id, parent) in new[] { ("fonds", null), ("a", "fonds"), ("b", "fonds") })
            server.Depot.Preservation.Ingest(anna, new DeliveryRequest(server.Temp.Write($"{id}.txt", id)) { Description = new() { Title = id, SourceId = id, ParentId = parent } });
        using var browser = await server.SignInAsync("anna");

        Assert.Matches(@"Preserved AICs</span>\s*<strong>3<", await browser.GetStringAsync(""));
        Assert.Equal(3, server.Depot.Overview.ByMonth(anna).Sum(month => month.Aics));
        Assert.Contains("2 units below", await browser.GetStringAsync("holdings?tab=hierarchy"));
    }

    [Fact]
    public async Task A_page_about_nothing_or_with_a_bad_search_says_why_in_the_language_of_the_browser()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("anna", Roles.Archivist);
        using var browser = await server.SignInAsync("anna");
        browser.DefaultRequestHeaders.AcceptLanguage.ParseAdd("fi, nn-NO;q=0.8, en;q=0.5");

        var missing = await browser.GetAsync($"holdings/{Guid.Empty}");

        Assert.Equal(HttpStatusCode.NotFound, missing.StatusCode);
        Assert.Contains("""<html lang="nb">""", await missing.Content.ReadAsStringAsync());
        Assert.Contains("Se over det du skrev", await browser.GetStringAsync("holdings?from=soon&skip=-4"));
    }
}
