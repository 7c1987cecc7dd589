using System.Net;

namespace Dias.Web.Tests.FileServices;

public sealed class FormatApiTests
{
    [Fact]
    public async Task A_program_lists_formats_edits_the_rules_and_runs_a_campaign()
    {
        await using var server = await TestServer.StartAsync();
        var aic = server.PreserveMixedFiles("Havnekart");
        using var api = await server.ProgramAsync("robot", Roles.Archivist | Roles.Administrator);

        Assert.Equal(4, (await api.CallAsync("GET", "formats"))["items"]!.AsArray().Sum(share => (int)share!["files"]!));
        Assert.Equal("segl.pdf", Path.GetFileName((string?)Assert.Single((await api.CallAsync("GET", "formats/files?concern=misnamed"))["items"]!.AsArray())!["path"]));
        await api.CallAsync("GET", "formats/files?concern=ugly", status: HttpStatusCode.BadRequest);
        await api.CallAsync("GET", "formats/campaigns/preview?rule=none", status: HttpStatusCode.NotFound);

        var rules = await api.CallAsync("GET", "formats/rules");
        var toTiff = rules["rules"]!.AsArray().Single(rule => (string?)rule!["id"] == "image-to-tiff")!;
        toTiff["program"] = "/bin/magick";
        Assert.Contains("without a folder", (string?)(await api.CallAsync("PUT", "formats/rules", rules, HttpStatusCode.BadRequest))["detail"]);
        toTiff["program"] = "not-installed";
        await api.CallAsync("PUT", "formats/rules", rules);
        var failed = await api.EndOfAsync(await api.CallAsync("POST", "formats/campaigns", new { rule = "image-to-tiff" }), "failed");
        Assert.Contains("tool-missing", (string?)Assert.Single(failed["result"]!["findings"]!.AsArray())!["message"]);

        await api.CallAsync("DELETE", "formats/rules");
        Assert.Equal(aic, (Guid)(await api.CallAsync("GET", "formats/campaigns/preview?rule=image-to-tiff"))["items"]![0]!["aic"]!);
        Assert.Equal("1 of 1 AICs got a new generation.", (string?)(await api.RunAsync("POST", "formats/campaigns", new { rule = "image-to-tiff" }))["summary"]);
        Assert.Single(server.Depot.Files.List(Caller.Owner, aic, "kart.bmp.tif").Items);
    }

    [Fact]
    public async Task A_scan_leaves_its_outcome_on_the_case()
    {
        using var clamd = new RealClamd();
        await using var server = await TestServer.StartAsync();
        server.Depot.Administration.Set(Caller.Owner, "clamd", clamd.Address);
        var delivery = server.Depot.Reception.Receive(Caller.Owner, new DeliveryRequest(server.Temp.Write("smittet.txt", RealClamd.Marker))).Delivery.Id;
        using var api = await server.ProgramAsync("robot", Roles.Archivist);

        await api.RunAsync("POST", $"cases/{delivery}/scan");

        Assert.Equal("infected", (string?)(await api.CallAsync("GET", $"cases/{delivery}"))["scan"]);
    }
}
