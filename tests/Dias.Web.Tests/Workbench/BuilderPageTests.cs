using System.IO.Compression;
using Dias.SipBuilder;
using Dias.Web.Tests.Pages;
using Dias.Workbench.Building;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dias.Web.Tests.Workbench;

[Collection(nameof(Chromium))]
public sealed class BuilderPageTests(Chromium chromium)
{
    [Fact]
    public async Task Folders_are_dragged_to_the_scheme_described_exported_and_sent()
    {
        await using var bench = await TestWorkbench.StartAsync();
        string[] minutes = ["Minutes/1990/January.pdf", "Minutes/1990/January.tif", "Minutes/1990/Thumbs.db", "Minutes/1991/March.pdf"];
        foreach (var file in minutes.Concat(["Permits/Storgata 4/Drawing.tif", "Drafts/Notes.txt"]))
            bench.Folder.Write($"Town council/{file}", new string('x', 900 * file.Length));
        await using var user = await bench.VisitAsync(chromium);
        await user.CheckAsync("workbench start");

        await user.Link("Build SIPs").ClickAsync();
        await user.OpenAsync("Add a folder");
        await user.Button("Town council").DblClickAsync();
        await user.Button("Minutes").WaitForAsync();
        await user.CheckAsync("workbench picker");
        await user.SendAsync();
        await Row(user, "Sources", "Drafts").ClickAsync();
        await user.Button("Ignore").ClickAsync();
        await Expect(Row(user, "Sources", "Drafts")).ToContainTextAsync("Ignored");

        await Row(user, "Sources", "Town council").DragToAsync(user.Page.GetByText("Drop folders here"));
        await user.SeeAsync("This makes 1 SIP, 0 nodes");
        await user.Page.GetByLabel("Follow the folders").CheckAsync();
        await user.SeeAsync("This makes 3 SIPs, 3 nodes");
        await user.CheckAsync("workbench preview");
        await user.SendAsync();
        await Expect(Row(user, "Sources", "Minutes")).ToContainTextAsync("Mapped");

        await Row(user, "Scheme", "Minutes").DblClickAsync();
        await Select(user, "1990");
        await Type(user, "Start date", "17 somewhere");
        await user.SeeAsync("Write the date as");
        await Type(user, "Start date", "1990-01");
        await Type(user, "Title *", "Minutes of 1990 & <more>");
        await Row(user, "Scheme", "Minutes of 1990 & <more>").WaitForAsync();
        await user.CheckAsync("workbench form");
        await user.Button("XML").ClickAsync();
        await Expect(user.Page.Locator(".xml textarea")).ToHaveValueAsync(new System.Text.RegularExpressions.Regex("1990 &amp; &lt;more&gt;"));
        var xml = await user.Page.Locator(".xml textarea").InputValueAsync();
        await Type(user, "XML", xml.Replace("</eadid>", "</oops>"));
        await user.SeeAsync("line 4:");
        await user.CheckAsync("workbench xml");
        await Type(user, "XML", xml.Replace("<unittitle>", "<unitid>A-17</unitid><unittitle>"));
        await user.SubmitAsync("Read it into a form");
        await user.Button("Description").ClickAsync();
        await Expect(user.Page.GetByLabel("Reference code")).ToHaveValueAsync("A-17");

        await user.Button("Files").ClickAsync();
        await user.SubmitAsync("Add a representation", ("Name", "masters"));
        await Row(user, "Files", "January.tif").DragToAsync(Row(user, "Files", "masters"));
        await Expect(Tree(user, "Files").Locator(".name")).ToHaveTextAsync(["rep1", "January.pdf", "masters", "January.tif", "Documentation"]);
        await user.CheckAsync("workbench files");

        await user.Link("Export SIPs").ClickAsync();
        await Type(user, "Folder for the packages", "out");
        await user.Button("Start the export").ClickAsync();
        await user.SeeAsync("6 packages are ready in");
        await user.CheckAsync("workbench export");
        using (var zip = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(bench.Folder["out"], "Minutes of 1990*"))))
        {
            Assert.Equal(["masters/data/January.tif", "rep1/data/January.pdf"],
                zip.Entries.Select(entry => entry.FullName.Split("/representations/")[^1]).Where(name => name.Contains("/data/") && !name.EndsWith('/')).Order());
        }

        await using var depot = await TestDepotForSending.StartAsync();
        await user.Link("Send these").ClickAsync();
        await Type(user, "The depot's address", depot.Settings.Address);
        await Type(user, "Client id", depot.Settings.Client);
        await Type(user, "Secret", depot.Settings.Secret);
        await user.Button("Send").ClickAsync();
        await user.SeeAsync("6 packages have arrived whole.");
        await user.CheckAsync("workbench send");
        Assert.Equal(6, depot.Deliveries.Count);
    }

    [Fact]
    public async Task The_keyboard_maps_and_undoes_and_a_saved_project_opens_again()
    {
        await using var bench = await TestWorkbench.StartAsync();
        var open = bench.Server.Services.GetRequiredService<OpenProject>();
        foreach (var name in new[] { "a.txt", "b.txt", "c.txt" })
            bench.Folder.Write($"cases/{name}", name);
        await using var user = await bench.VisitAsync(chromium, "sips");
        await user.PickAsync("Add a folder", "cases");
        await user.SubmitAsync("Add a node", ("Title", Visitor.Markup));

        foreach (var key in new[] { "ArrowDown", "Shift+ArrowDown", "Enter" })
            await Tree(user, "Sources").PressAsync(key);
        await user.SeeAsync("This makes 2 SIPs, 0 nodes");
        await user.SendAsync();
        Assert.Equal(["a.txt", "b.txt"], open.Project.Scheme.ChildrenOf(open.Project.Nodes[0].Id).Select(sip => sip.Title));
        await Tree(user, "Scheme").PressAsync("Control+z");
        await user.SeeAsync("0 SIPs, 1 node");
        await user.Button("Redo").ClickAsync();
        await user.SeeAsync("2 SIPs, 1 node");

        await Tree(user, "Scheme").PressAsync("Control+a");
        await Type(user, "Creator", "Town council");
        await user.Button("Set on all").ClickAsync();
        await user.SeeAsync("The change has been made.");
        await user.CheckAsync("workbench bulk");
        await user.SubmitAsync("Spreadsheet", ("Filled-in sheet", bench.Folder.Write("sheet.csv", "source;title\nb.txt;Second case\n")));
        await Select(user, "Second case");
        await user.SubmitAsync("Move in the scheme", ("Place below", ""));
        await user.PickAsync("Export the scheme", "scheme.json");
        await user.PickAsync("Save the project", "town.json");
        Assert.Equal([("a.txt", true, "Town council"), ("Second case", false, "Town council")],
            ProjectFile.Load(bench.Folder["town.json"]).Nodes.Where(node => node.IsSip).Select(sip => (sip.Title, sip.ParentId is not null, sip.Fields["creator"])));

        await user.Button("New project").ClickAsync();
        await user.PickAsync("Import a scheme", "scheme.json");
        await user.SeeAsync("0 SIPs, 1 node");
        await user.Button("Open a project").ClickAsync();
        await user.Button("Discard").ClickAsync();
        await user.Page.GetByLabel("Name or path").FillAsync("sheet.csv");
        await user.Button("Choose").ClickAsync();
        await user.SeeAsync("is not valid JSON");
        await user.Page.Locator(".picker-entries button", new() { HasText = "town.json" }).DblClickAsync();
        await user.SeeAsync("2 SIPs, 1 node");

        await user.Link("Project settings").ClickAsync();
        await user.SubmitAsync("Set a variable", ("Name", "producer"), ("Value", Visitor.Markup));
        await user.Page.GetByLabel("Language").SelectOptionAsync("nb");
        await user.SeeAsync("Prosjektinnstillinger");
        await user.CheckAsync("workbench settings");
        Assert.Equal(Visitor.Markup, open.Project.Variables["producer"]);
    }

    [Fact]
    public async Task A_large_folder_is_drawn_a_screen_at_a_time_and_a_file_is_replaced_only_if_the_user_says_so()
    {
        await using var bench = await TestWorkbench.StartAsync();
        for (var number = 0; number < 2000; number++)
            bench.Folder.Write($"scans/{number:0000}.tif", "");
        var precious = bench.Folder.Write("precious.json", "precious");
        await using var user = await bench.VisitAsync(chromium, "sips");

        await user.PickAsync("Add a folder", "scans");
        await Tree(user, "Sources").PressAsync("End");
        await Expect(Row(user, "Sources", "1999.tif")).ToBeInViewportAsync();
        Assert.InRange(await user.Page.GetByRole(AriaRole.Treeitem).CountAsync(), 1, 100);

        await user.OpenAsync("Save the project", ("Name or path", precious));
        await user.Button("Save").ClickAsync();
        await user.SeeAsync("There is a file of that name already.");
        Assert.Equal("precious", File.ReadAllText(precious));
        await user.Page.GetByLabel("Replace precious.json").CheckAsync();
        await user.Button("Save").ClickAsync();
        await user.SeeAsync("Saved precious.json.");
        Assert.Equal([bench.Folder["scans"]], ProjectFile.Load(precious).Sources);
    }

    private static ILocator Tree(Visitor user, string name) => user.Page.GetByRole(AriaRole.Tree, new() { Name = name });

    private static ILocator Row(Visitor user, string tree, string name) =>
        Tree(user, tree).GetByRole(AriaRole.Treeitem).Filter(new() { Has = user.Page.GetByText(name, new() { Exact = true }) });

    private static async Task Select(Visitor user, string title)
    {
        await Row(user, "Scheme", title).ClickAsync();
        await user.Page.GetByRole(AriaRole.Heading, new() { Name = title, Exact = true }).WaitForAsync();
    }

    private static async Task Type(Visitor user, string label, string text)
    {
        var field = user.Page.GetByRole(AriaRole.Textbox, new() { Name = label, Exact = true });
        await field.FillAsync(text);
        await field.BlurAsync();
    }
}
