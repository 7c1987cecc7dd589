using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class WorkbenchTests
{
    [Fact]
    public async Task The_workbench_prints_a_link_that_works_once_and_makes_no_depot()
    {
        using var dias = new DiasCli();
        using var bench = Process.Start(dias.Start("workbench", "--json", "--urls", "http://127.0.0.1:0"))!;
        try
        {
            var link = new Uri((string)JsonNode.Parse((await bench.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3)))!)!["url"]!);
            using HttpClient first = new(new HttpClientHandler { UseProxy = false }), second = new(new HttpClientHandler { UseProxy = false });

            Assert.Contains("workbench/trees.js", await first.GetStringAsync(link));
            Assert.Contains("diasTrees", await first.GetStringAsync(new Uri(link, "/workbench/trees.js")));
            Assert.Equal(HttpStatusCode.NotFound, (await first.GetAsync(new Uri(link, "/api/v1/aics"))).StatusCode);
            Assert.Equal(HttpStatusCode.Forbidden, (await second.GetAsync(link)).StatusCode);
            Assert.Contains("Cannot listen", dias.Run("workbench", "--urls", link.GetLeftPart(UriPartial.Authority)).Error);
            Assert.False(Directory.Exists(dias.Temp["depot"]));
        }
        finally
        {
            bench.Kill();
        }
    }

    [Fact]
    public async Task Sip_send_delivers_a_folder_of_packages_once()
    {
        using var dias = new DiasCli();
        using var server = new ServeProcess(dias);
        string[] send = ["sip", "send", dias.Temp["out"], "--to", (string)(await server.ReadyAsync())["url"]!, "--client", "town"];
        dias.Json(0, "sip", "build", dias.Temp.Write("in/Møte 1+2.txt", "minutes"), dias.Temp.Write("in/b.txt", "b"), "--out", dias.Temp["out"]);
        dias.Json(0, "user", "add", "town", "--role", "archivist");

        Assert.Contains("DIAS_CLIENT_SECRET", (string?)dias.Json(2, send)[0]["error"]);
        dias.Variables["DIAS_CLIENT_SECRET"] = (string)dias.Json(0, "user", "add-client", "town", "town", "--role", "archivist")[0]["secret"]!;
        var (refused, sent, again) = (dias.Json(1, [.. send, "--agreement", "unknown"]), dias.Json(0, send), dias.Json(0, send));

        Assert.All(refused, line => Assert.Contains("unknown", (string?)line["error"]));
        Assert.Equal(["received", "received", "earlier", "earlier"], sent.Concat(again).Select(line => (string?)line["status"]));
        Assert.Equal(sent.Select(line => (Guid)line["delivery"]!), again.Select(line => (Guid)line["delivery"]!));
    }
}
