using Dias.Noark;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public sealed class JourneyTests(Chromium chromium)
{
    private const string Markup = Visitor.Markup;

    [Fact]
    public async Task An_archivist_and_a_tester_take_a_real_SIP_from_upload_to_DIP()
    {
        var sip = Needs.Shared("corpus/dias/packages/arkade-2.12-sip-noark5");
        await using var server = await TestServer.StartAsync(configure: options => options with { Inspector = new([new DiasFormat()], [new Noark5Content()]) });
        await server.AddUserAsync("anna", Roles.Archivist);
        await server.AddUserAsync("tore", Roles.Tester);
        await using var anna = await chromium.VisitAsync(server, "anna");
        await using var tore = await chromium.VisitAsync(server, "tore");

        await ReceiveAndAssignAsync(anna, Directory.GetFiles(sip));
        await TestAndCheckInAsync(tore);
        await PreserveAsync(anna);
        await anna.SubmitAsync("Order a DIP", ("Who it is for", "The local history society"));
        var dip = await anna.DownloadAsync(() => anna.Link("Download the DIP").ClickAsync(), server.Temp);

        var files = Tool.Run("tar", "--quoting-style=literal", "-tf", dip).Succeeded();
        Assert.Contains("content/arkivstruktur.xml", files);
        Assert.Contains($"content/{Markup}.txt", files);
        Assert.Equal(Assert.Single(server.Depot.Access.Find(Caller.Owner).Items).Sha256, Checksum.Of(File.ReadAllBytes(dip)).ToString());
        var changes = server.Depot.Log.Find(Caller.Owner, new LogQuery { Operation = "change-content" });
        Assert.Contains(changes, entry => entry.Agent == "tore" && entry.Detail.Contains("It explains the extraction"));
        await anna.CheckAsync("journey 5 dip");
    }

    private static async Task ReceiveAndAssignAsync(Visitor anna, string[] files)
    {
        await anna.GoAsync("reception");
        await anna.UploadAsync(files);
        await anna.OpenAsync("Receive", ("Title", Markup), ("Days of quarantine", "21"));
        await anna.CheckAsync("journey 1 terms");
        await anna.SendAsync();
        await anna.Link(Markup).ClickAsync();
        await anna.SubmitAsync("End the quarantine", ("Reason", "It was scanned on another machine."));
        await anna.OpenAsync("Record a visual check", ("Remark", "The last year is missing."));
        await anna.Page.GetByLabel("The delivery holds what was agreed").UncheckAsync();
        await anna.SendAsync();
        await anna.SubmitAsync("Assign a tester", ("Tester", "tore"));
        await anna.SeeAsync("Checking out unpacks a copy");
    }

    private static async Task TestAndCheckInAsync(Visitor tore)
    {
        await tore.GoAsync("");
        await tore.Link(Markup).ClickAsync();
        await tore.Button("Check out").ClickAsync();
        await tore.Link("Files").ClickAsync();
        await tore.Link("content").ClickAsync();
        await tore.SeeAsync("arkivstruktur.xml");
        await tore.OpenAsync("Add files");
        await tore.Page.Locator(".drop input:enabled").SetInputFilesAsync(new FilePayload { Name = $"{Markup}.txt", MimeType = "text/plain", Buffer = "Les meg"u8.ToArray() });
        await tore.Page.Locator("dialog").GetByText("7 B", new() { Exact = true }).WaitForAsync();
        await tore.SendAsync();
        await tore.Link($"Download {Markup}.txt").WaitForAsync();

        await tore.Button("Run the tests").ClickAsync();
        await tore.Link("Read the findings").ClickAsync();
        await tore.Page.Locator(".finding summary").First.ClickAsync();
        await tore.CheckAsync("journey 2 findings");
        await tore.OpenAsync("Test report");
        await tore.Page.FrameLocator("iframe[sandbox='']").GetByText("N5.01").First.WaitForAsync();
        await tore.Button("Close").ClickAsync();

        await tore.Link("Review and check in").ClickAsync();
        await tore.Button("Check in").ClickAsync();
        await tore.SeeAsync("each change needs a reason");
        await tore.CheckAsync("journey 3 changes");
        await tore.Page.GetByLabel($"Reason for content/{Markup}.txt").FillAsync("It explains the extraction.");
        await tore.Button("Check in").ClickAsync();
        await tore.Button("Check out again").WaitForAsync();
    }

    private static async Task PreserveAsync(Visitor anna)
    {
        await anna.Link("Approvals").ClickAsync();
        await anna.Link(Markup).ClickAsync();
        await anna.SubmitAsync("Accept the errors", ("Reason", "The creator cannot make a new extraction."));
        await anna.SeeAsync("Checked in, with no open errors");
        await anna.CheckAsync("journey 4 ready");
        await anna.SubmitAsync("Preserve");
        await anna.Link("Open the AIC").ClickAsync();
        await anna.SeeAsync("AIP-1");
    }
}
