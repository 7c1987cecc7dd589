using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Dias.Web.Tests;

public sealed class ApiTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private const string Markup = "<script>alert(1)</script> ærø";

    private TestServer Server => shared.Server;

    [Theory, MemberData(nameof(TestServer.Databases), MemberType = typeof(TestServer))]
    public async Task Programs_with_tokens_take_a_delivery_from_upload_to_DIP(Database database)
    {
        await using var server = await TestServer.StartAsync(database);
        using HttpClient archivist = await server.ProgramAsync("anna", Roles.Archivist), tester = await server.ProgramAsync("tor", Roles.Tester);
        string[] uploads = [await archivist.UploadAsync("levering/møtebok 1+2.txt", "møte"), await archivist.UploadAsync("levering/Thumbs.db", "litter")];

        var id = (await archivist.RunAsync("POST", "deliveries", new { uploads, terms = new { description = new { title = Markup } } }))["case"];
        await archivist.RunAsync("POST", $"cases/{id}/assign", new { tester = "TOR" });
        await tester.RunAsync("POST", $"cases/{id}/checkout");
        await tester.CallAsync("DELETE", $"cases/{id}/file?path=Thumbs.db");
        await tester.RunAsync("POST", $"cases/{id}/files", new { folder = "inn", uploads = new[] { await tester.UploadAsync("ny.txt", "ny") } });
        await tester.CallAsync("POST", $"cases/{id}/move", new { from = "inn/ny.txt", to = "om/les meg.txt" });
        await tester.RunAsync("POST", $"cases/{id}/test");
        var refused = await tester.EndOfAsync(await tester.CallAsync("POST", $"cases/{id}/checkin"), "failed");
        Assert.Equal(["Thumbs.db", "om/les meg.txt"],
            refused["result"]!["differences"]!["changes"]!.AsArray().Select(change => (string)change!["path"]!).Order(StringComparer.Ordinal));
        await tester.RunAsync("POST", $"cases/{id}/checkin", new { reason = "Explains it.", reasons = new Dictionary<string, string> { ["Thumbs.db"] = "Litter." } });
        await archivist.CallAsync("POST", $"cases/{id}/accept", new { reason = "Fine." });
        var aic = (await archivist.RunAsync("POST", $"cases/{id}/preserve"))["aic"];
        var dip = (await archivist.RunAsync("POST", $"aics/{aic}/dips"))["dip"];

        var listed = Assert.Single((await archivist.CallAsync("GET", "aics?text=ÆRØ"))["items"]!.AsArray())!;
        Assert.Equal(((string?)aic, Markup), ((string?)listed["id"], (string?)listed["title"]));
        var names = Tool.Run("tar", "--quoting-style=literal", "-tf", server.Temp.Write("dip.tar", await archivist.GetByteArrayAsync($"api/v1/dips/{dip}/content"))).Succeeded();
        Assert.Contains("content/om/les meg.txt", names);
        Assert.DoesNotContain("Thumbs.db", names);
        Assert.Empty((await archivist.CallAsync("GET", "uploads")).AsArray());
        Assert.Equal("tor", (string?)(await archivist.CallAsync("GET", "log?operation=checkin&newestFirst=true&take=1"))["items"]![0]!["agent"]);
        await archivist.RunAsync("POST", "log/verify");
    }

    [Fact]
    public async Task An_AIC_is_described_restricted_thinned_exported_and_imported_elsewhere()
    {
        using HttpClient archivist = await shared.SignInAsync(Roles.Archivist), administrator = await shared.SignInAsync(Roles.Administrator);
        var aic = (await archivist.RunAsync("POST", "ingests",
            new { uploads = new[] { await archivist.UploadAsync("sak/a.txt", "a1"), await archivist.UploadAsync("sak/b.txt", "b1") } }))["aic"];

        await archivist.RunAsync("PUT", $"aics/{aic}/description", new { description = new { title = "Ny tittel" } });
        var ead = (await archivist.GetStringAsync($"api/v1/aics/{aic}/description/ead.xml")).Replace("Ny tittel", "Fra Asta");
        await archivist.RunAsync("POST", $"aics/{aic}/description", new { uploads = new[] { await archivist.UploadAsync("ead.xml", ead) } });
        await archivist.RunAsync("PUT", $"aics/{aic}/rights", new { rights = new { sensitive = true }, reason = "Names people." });
        await archivist.RunAsync("POST", $"aics/{aic}/dispose", new { paths = new[] { "b.txt" }, reason = "A copy." });
        var held = await archivist.CallAsync("GET", $"aics/{aic}");
        var first = held["packages"]![0]!["id"];
        await archivist.CallAsync("POST", $"deletions/{first}", new { reason = "Holds b." });
        Assert.False((await archivist.PostAsync($"api/v1/deletions/{first}/approve", null)).IsSuccessStatusCode);
        Assert.Equal("deleted", (string?)(await administrator.CallAsync("POST", $"deletions/{first}/approve"))["packages"]![0]!["state"]);
        var export = await archivist.EndOfAsync(await archivist.CallAsync("POST", $"aics/{aic}/export"));
        await using var elsewhere = await TestServer.StartAsync();
        using var colleague = await elsewhere.ProgramAsync("kari", Roles.Archivist);
        await colleague.RunAsync("POST", "aics/import",
            new { upload = await colleague.UploadAsync("aic.tar", await archivist.GetByteArrayAsync($"api/v1/jobs/{export["id"]}/file")) });

        var imported = await colleague.CallAsync("GET", $"aics/{aic}");
        Assert.Equal(("Fra Asta", true), ((string?)imported["description"]!["title"], (bool)imported["rights"]!["sensitive"]!));
        await administrator.RunAsync("POST", "log/verify", await administrator.CallAsync("POST", "log/checkpoint"));
    }

    [Fact]
    public async Task A_checksum_file_that_is_uploaded_with_a_package_is_held_against_it()
    {
        using var archivist = await shared.SignInAsync(Roles.Archivist);
        string[] uploads = [await archivist.UploadAsync("brev.txt", "endret"), await archivist.UploadAsync("brev.txt.sha256", $"{Checksum.Of("sendt"u8)}  brev.txt\n")];

        var job = await archivist.EndOfAsync(await archivist.CallAsync("POST", "ingests", new { uploads }), "failed");

        Assert.Equal("bad-package", (string?)job["refusal"]);
        Assert.StartsWith("sender-checksum", (string?)job["result"]!["findings"]![0]!["code"]);
    }

    [Fact]
    public async Task Archived_content_is_an_attachment_with_ranges_or_a_sandboxed_preview()
    {
        using var archivist = await shared.SignInAsync(Roles.Archivist);
        const string Name = "a;b'æ.html";
        var aic = (await archivist.RunAsync("POST", "ingests", new { uploads = new[] { await archivist.UploadAsync(Name, Markup) } }))["aic"];
        var file = $"api/v1/packages/{aic}/files/0";

        var part = await archivist.SendAsync(new HttpRequestMessage(HttpMethod.Get, file) { Headers = { Range = new(1, 6) } });
        var preview = await archivist.GetAsync($"{file}/preview");

        Assert.Equal((HttpStatusCode.PartialContent, "script"), (part.StatusCode, await part.Content.ReadAsStringAsync()));
        Assert.Equal($"\"{Checksum.Of(Encoding.UTF8.GetBytes(Markup))}\"", part.Headers.ETag!.Tag);
        var headers = part.Content.Headers;
        Assert.Equal(("application/octet-stream", "attachment", Name),
            (headers.ContentType!.MediaType, headers.ContentDisposition!.DispositionType, headers.ContentDisposition.FileNameStar));
        Assert.StartsWith("sandbox; default-src 'none'", Assert.Single(preview.Headers.GetValues("Content-Security-Policy")));
        Assert.Equal("nosniff", Assert.Single(preview.Headers.GetValues("X-Content-Type-Options")));
    }

    [Theory]
    [InlineData("POST", "ingests", """{"path":"/srv/x"}""", 400, "path")]
    [InlineData("POST", "ingests", """{"uploads":[]}""", 400, "at least one")]
    [InlineData("POST", "ingests", """{"uploads":null}""", 400, "null")]
    [InlineData("POST", "ingests", """{"uploads":[""", 400, "JSON")]
    [InlineData("POST", "aics/ID/dips", """{"folder":"/srv/x"}""", 400, "folder")]
    [InlineData("POST", "aics/ID/dips", """{"paths":[null]}""", 400, "null")]
    [InlineData("POST", "aics/ID/dips", """{"purpose":7}""", 400, "purpose")]
    [InlineData("POST", "uploads", """{"name":"../depot.json","size":1}""", 400, "relative path")]
    [InlineData("POST", "uploads", """{"name":"/srv/x","size":1}""", 400, "relative path")]
    [InlineData("POST", "uploads", """{"name":"a","size":-1}""", 400, "bytes")]
    [InlineData("POST", "uploads", """{"name":"a","size":2000000000000}""", 400, "drop folder")]
    [InlineData("GET", "cases/ID/file?path=../../depot.json", null, 400, "no path inside")]
    [InlineData("GET", "cases/ID/file?path=/srv/x", null, 400, "no path inside")]
    [InlineData("GET", "aics?take=100000", null, 400, "1000")]
    [InlineData("GET", "aics?skip=x", null, 400, "kip")]
    [InlineData("GET", "aics?from=yesterday", null, 400, "no date")]
    [InlineData("GET", "aics?sourceId=%00", null, 400, "null character")]
    [InlineData("GET", "jobs?state=asleep", null, 400, "queued")]
    [InlineData("GET", "aics/ID", null, 404, "no AIC")]
    [InlineData("GET", "aics/1", null, 404, "no such route")]
    public async Task A_bad_request_gets_problem_details_that_name_the_cause(string method, string route, string? body, int status, string cause)
    {
        using var archivist = await shared.SignInAsync(Roles.Archivist);

        var response = await archivist.SendAsync(new HttpRequestMessage(new HttpMethod(method), $"api/v1/{route.Replace("ID", $"{Guid.NewGuid()}")}")
        {
            Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
        });

        Assert.Contains(cause, (string?)(await response.JsonAsync((HttpStatusCode)status))["detail"]);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType!.MediaType);
    }

    [Fact]
    public async Task A_name_in_the_drop_folder_cannot_point_outside_it()
    {
        using var archivist = await shared.SignInAsync(Roles.Archivist);
        foreach (var name in new[] { "../depot.json", Path.Combine(Server.Depot.Path, "depot.json") })
            Assert.Equal("not-found", (string?)(await archivist.EndOfAsync(await archivist.CallAsync("POST", "drop", new { name }), "failed"))["refusal"]);
    }

    [Fact]
    public async Task A_change_with_a_cookie_needs_the_header_that_another_site_cannot_send()
    {
        using var browser = await shared.SignInAsync(Roles.Auditor);
        browser.DefaultRequestHeaders.Remove("X-Requested-With");

        Assert.Contains("X-Requested-With", (string?)(await browser.CallAsync("POST", "log/verify", status: HttpStatusCode.BadRequest))["detail"]);
    }

    /// <summary>Additions break no client, so they pass. Run it with DIAS_UPDATE_SNAPSHOTS=1 to promise them too, or after a break that is meant.</summary>
    [Fact]
    public async Task The_OpenAPI_document_keeps_all_that_its_snapshot_promises()
    {
        using var anyone = Server.NewClient();
        var document = await (await anyone.GetAsync("openapi/v1.json")).JsonAsync();
        var snapshot = Path.Combine(Needs.Repository, "tests", "Dias.Web.Tests", "openapi.snapshot.txt");
        var facts = Facts(document).Order(StringComparer.Ordinal).ToList();
        if (Environment.GetEnvironmentVariable("DIAS_UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(snapshot, string.Join('\n', facts) + "\n");

        Assert.Empty(File.ReadAllLines(snapshot).Except(facts));
        Assert.All(document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject()), operation => Assert.NotNull(operation.Value!["summary"]));
    }

    private static IEnumerable<string> Facts(JsonNode document)
    {
        static string Shape(JsonNode? schema) => schema?.ToJsonString().Replace("#/components/schemas/", "").Replace("\"", "") ?? "";
        static string Body(JsonNode? holder) => Shape(holder?["content"]?.AsObject().First().Value!["schema"]);
        foreach (var (name, operation) in document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject().Select(method => ($"{method.Key} {path.Key}", method.Value!))))
        {
            var (status, response) = operation["responses"]!.AsObject().First();
            var roles = string.Join(' ', operation["security"]!.AsArray().Select(way => way!["token"]![0]));
            yield return $"{name} {Body(operation["requestBody"])} -> {status} {Body(response)} for {roles}";
            foreach (var parameter in operation["parameters"]?.AsArray().Where(parameter => (string?)parameter!["in"] != "path") ?? [])
                yield return $"{name} ?{parameter!["name"]} {Shape(parameter["schema"])}";
        }
        foreach (var (name, schema) in document["components"]!["schemas"]!.AsObject())
        {
            foreach (var (property, type) in schema!["properties"]?.AsObject() ?? [])
                yield return $"schema {name}.{property} {Shape(type)}";
            foreach (var value in schema["enum"]?.AsArray().OfType<JsonNode>() ?? [])
                yield return $"schema {name} = {value}";
        }
    }
}
