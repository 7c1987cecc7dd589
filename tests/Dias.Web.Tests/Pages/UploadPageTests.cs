using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public sealed class UploadPageTests(Chromium chromium)
{
    [Fact]
    public async Task A_broken_upload_goes_on_from_where_it_stopped_and_a_dropped_folder_is_one_delivery()
    {
        await using var server = await TestServer.StartAsync();
        var caller = await server.AddUserAsync("anna", Roles.Archivist);
        await using var anna = await chromium.VisitAsync(server, "anna");
        var bytes = new byte[9_000_000];
        new Random(4).NextBytes(bytes);
        var film = server.Temp.Write("levering/film/ferje.bin", bytes);
        server.Temp.Write("levering/les meg.txt", "hei");
        var (offsets, isCut) = (new ConcurrentQueue<string>(), true);
        await anna.Page.RouteAsync("**/uploads/*", route =>
        {
            var offset = route.Request.Headers.GetValueOrDefault("upload-offset");
            if (offset is not (null or "0") && isCut)
                return route.AbortAsync();
            offsets.Enqueue(offset ?? "");
            return route.ContinueAsync();
        });

        await anna.GoAsync("reception");
        await anna.UploadAsync(film);
        await anna.SeeAsync("8.4 MB of 9 MB");
        await anna.CheckAsync("upload running");
        await anna.GoAsync("reception");
        await anna.SeeAsync("ferje.bin stopped at 8.4 MB of 9 MB");
        isCut = false;
        await anna.UploadAsync(film);
        await anna.Button("Receive").WaitForAsync();

        Assert.Equal(["0", "8388608"], offsets.Where(offset => offset.Length > 0));
        var upload = Assert.Single(server.Get<Uploads>().List(caller));
        Assert.Equal(Checksum.Of(bytes), Checksum.Of(server.Get<Uploads>().Open(caller, upload.Id).ReadAllBytes()));

        await anna.Button("Remove ferje.bin").ClickAsync();
        await Assertions.Expect(anna.Button("Receive")).ToBeHiddenAsync();
        File.WriteAllText(film, "kort");
        await DropAsync(anna.Page, server.Temp["levering"]);
        await anna.OpenAsync("Receive");
        await anna.Page.GetByText("More options").ClickAsync();
        await anna.Page.GetByLabel("Preserve it at once").CheckAsync();
        await anna.SendAsync();
        await anna.Link("Open").ClickAsync();
        await anna.Link("Files").ClickAsync();
        await anna.SeeAsync("content/film/ferje.bin");
        await anna.SeeAsync("content/les meg.txt");
    }

    /// <summary>Drags from the desktop, as no script in a page can.</summary>
    private static async Task DropAsync(IPage page, string path)
    {
        var (session, zone) = (await page.Context.NewCDPSessionAsync(page), (await page.Locator(".drop").BoundingBoxAsync())!);
        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await session.SendAsync("Input.dispatchDragEvent", new()
            {
                ["type"] = type,
                ["x"] = zone.X + 20,
                ["y"] = zone.Y + 20,
                ["data"] = new Dictionary<string, object> { ["items"] = Array.Empty<object>(), ["files"] = new[] { path }, ["dragOperationsMask"] = 1 },
            });
        }
    }
}
