using System.Text.RegularExpressions;
using Dias.Asta;
using Dias.Web.Tests.Pages;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Workbench;

[Collection(nameof(Chromium))]
public sealed class AstaPagesTests(Chromium chromium)
{
    private static string Example => Needs.Shared("corpus/asta/sip/FD.18999");

    [Fact]
    public async Task A_sav_file_becomes_a_tested_FD_package_an_AIP_and_a_DIP()
    {
        await using var bench = await TestWorkbench.StartAsync(new SchemaLibrary(Needs.Shared("schemas")));
        await using var user = await OpenAsync(bench, "hybris");
        var sav = Needs.Shared("corpus/statfiles/pyreadstat/sample.sav");

        await user.Page.GetByLabel("Serial number").FillAsync("18999");
        await NextAsync(user, "Add a data file");
        await user.SubmitAsync("Add a data file", ("Name or path", sav));
        await user.Page.GetByLabel("Data set's description").FillAsync(Visitor.Markup);
        await user.Page.GetByLabel("mychar is part of the key").CheckAsync();
        await user.SeeAsync("Key: mychar");
        await user.CheckAsync("hybris data");
        await NextAsync(user, "No references");
        await NextAsync(user, "Describes the delivery");
        foreach (var index in new[] { "archiveIndex.xml", "contextDocumentationIndex.xml" })
            await user.Page.GetByLabel(index).FillAsync(Path.Join(Example, "Indices", index));
        await NextAsync(user, "Add to document 1");
        await AddDocumentAsync(user, 1);
        await AddDocumentAsync(user, 2);
        await NextAsync(user, "The files of document 3");
        await user.CheckAsync("hybris review");
        await PressAsync(user, "Make the package", "FD.18999 is made");
        await user.SeeAsync("Still needed before delivery");
        await user.CheckAsync("hybris made");

        await PressAsync(user, "Add index files or documents", "Leave a field empty");
        await NextAsync(user, "2 files in the package");
        await AddDocumentAsync(user, 3);
        await user.CheckAsync("hybris edit");
        await PressAsync(user, "Update the package", "FD.18999 is updated");
        await PressAsync(user, "Test the package", "FD.18999 has passed");

        await PressAsync(user, "Go on to the AIP", "Accept errors");
        await user.CheckAsync("athena");
        await PressAsync(user, "Make the AIP", "AVID.SA.18999.1 is made");
        await user.Page.GetByLabel("Row", new() { Exact = true }).FillAsync("2");
        await PressAsync(user, "Show the row", "1880-05-06");
        await user.CheckAsync("athena made");

        await PressAsync(user, "Go on to the DIP", "Tables in AVID.SA.18999.1");
        await user.Page.GetByRole(AriaRole.Radio, new() { Name = "Stata" }).CheckAsync();
        await PressAsync(user, "Make the DIP", "DIP.18999 is made");

        Assert.Contains(Visitor.Markup, File.ReadAllText(bench.Folder["FD.18999/Data/table1/table1.txt"]));
        var dta = Assert.Single(Directory.GetFiles(bench.Folder["DIP.18999"], "*.dta", SearchOption.AllDirectories));
        Assert.NotEqual("different", StudyComparison.Run(new ComparisonRequest(sav, dta), cancellation: TestContext.Current.CancellationToken).Outcome);
    }

    [Fact]
    public async Task An_ambiguous_CSV_is_asked_about_and_the_answer_and_a_reference_survive_in_a_draft()
    {
        await using var bench = await TestWorkbench.StartAsync();
        await using var user = await OpenAsync(bench, "hybris");
        bench.Folder.Write("children.csv", "id;name\n1;Åse\n2;Bo\n");
        bench.Folder.Write("visits.csv", "child;day\n1;03/04/2020\n2;05/06/2020\n");

        await NextAsync(user, "Give the number that the archive issued");
        await user.Page.GetByLabel("Serial number").FillAsync("FD.7");
        await NextAsync(user, "Add a data file");
        await user.SubmitAsync("Add a data file", ("Name or path", "children.csv"));
        await user.Page.GetByLabel("id is part of the key").CheckAsync();
        await user.SubmitAsync("Add a data file", ("Name or path", "visits.csv"));
        await user.SeeAsync("can start with the day or the month");
        await NextAsync(user, "visits.csv is not read yet");
        await user.CheckAsync("hybris question");
        await user.Page.GetByRole(AriaRole.Combobox, new() { Name = "Order in dates" }).SelectOptionAsync("Month first");
        await user.Page.GetByLabel("Description of day").FillAsync("Day of the visit");
        await NextAsync(user, "No references");
        await user.SubmitAsync("Add a reference", ("Its variable", "child"));
        await user.SubmitAsync("Save the draft");
        await user.SubmitAsync("Start afresh");
        await Assertions.Expect(user.Page.GetByLabel("Serial number")).ToHaveValueAsync("");

        await user.SubmitAsync("Open a draft", ("Name or path", "FD.7.draft.json"));
        await NextAsync(user, "Key: id");
        await Assertions.Expect(user.Page.GetByLabel("Description of day")).ToHaveValueAsync("Day of the visit");
        await NextAsync(user, "visits (child) → children (id)");
        await user.CheckAsync("hybris references");
        await PressAsync(user, "Back", "Key: id");

        Hybris.Create(SipRequest.Load(bench.Folder["FD.7.draft.json"]), new CheckContext(SchemaLibrary.None));
        Assert.Contains("1;2020-03-04", File.ReadAllText(bench.Folder["FD.7/Data/table2/table2.csv"]));
        Assert.Contains("children 'id' 'child'", File.ReadAllText(bench.Folder["FD.7/Data/table2/table2.txt"]));
    }

    [Fact]
    public async Task In_Danish_and_without_schemas_a_faulty_package_gets_guidance_and_a_sound_one_is_tested_in_part()
    {
        await using var bench = await TestWorkbench.StartAsync();
        await using var user = await OpenAsync(bench, "nemesis");
        var sip = Needs.Shared("corpus/asta/cases/int-type/FD.20000");
        var error = Nemesis.Test(sip, new CheckContext(SchemaLibrary.None)).Findings.First(finding => finding.Level == FindingLevel.Error);

        await user.Page.GetByLabel("FD package").FillAsync(sip);
        await PressAsync(user, "Test the package", error.Details![Nemesis.GuidanceDetail]);
        await user.Page.GetByLabel("Language").SelectOptionAsync("da");
        await user.SeeAsync(error.Details[Nemesis.DanishGuidanceDetail]);
        await user.Page.GetByText(error.Code).ClickAsync();
        await user.CheckAsync("nemesis");
        var log = await user.DownloadAsync(() => user.Button("Hent FD.20000_ASTA_testlog.html").ClickAsync(), bench.Folder);
        await user.OpenAsync("Vis testloggen");

        Assert.Contains(error.Code, File.ReadAllText(log));
        await user.Page.FrameLocator("iframe").GetByText("Test log for FD.20000").WaitForAsync();

        await user.Button("Luk").ClickAsync();
        await PressAsync(user, "Tilbage", "Vis alle fund");
        await user.Page.GetByLabel("FD-pakke").FillAsync(bench.Folder.Copy(Example));
        await PressAsync(user, "Test pakken", "FD.18999 er delvist testet");
        await PressAsync(user, "Gå videre til AIP", "dias schemas install");
        await PressAsync(user, "Dan arkiveringsversionen", "Det kunne ikke lade sig gøre");
        await user.CheckAsync("athena refused");
        await user.Page.GetByLabel("Fortsæt uden dem").CheckAsync();
        await user.Page.GetByLabel("Destinationsmappe").FillAsync("out");
        await PressAsync(user, "Dan arkiveringsversionen", "AVID.SA.18999.1 er dannet");
        await user.Page.Locator(".card", new() { HasText = "De har ændret form" }).Locator("summary").First.ClickAsync();
        await user.CheckAsync("athena reformatted");
    }

    [Fact]
    public async Task The_tables_of_a_1007_AIP_can_be_changed_and_a_DIP_is_replaced_only_when_asked()
    {
        await using var bench = await TestWorkbench.StartAsync();
        await using var user = await OpenAsync(bench, "styx");
        var old = bench.Folder.Write("DIP.18001/mine.txt", "Keep this");

        await user.Page.GetByLabel("AVID package").FillAsync(Needs.Shared("corpus/asta/aip/AVID.SA.18001.1"));
        await NextAsync(user, "Tables in AVID.SA.18001.1");
        await user.Page.GetByLabel("What AMT_kode becomes").SelectOptionAsync("Main table");
        await user.Page.GetByRole(AriaRole.Row, new() { NameRegex = new Regex("^AGG") }).Locator("summary").ClickAsync();
        await user.Page.GetByRole(AriaRole.Checkbox, new() { Name = "Aar" }).UncheckAsync();
        await user.CheckAsync("styx tables");
        await PressAsync(user, "Back", "Its first medium");
        await NextAsync(user, "Tables in AVID.SA.18001.1");
        await PressAsync(user, "Make the DIP", "exists already");
        Assert.True(File.Exists(old));
        await user.Page.GetByLabel("Replace a package").CheckAsync();
        await PressAsync(user, "Make the DIP", "DIP.18001 is made");
        await user.CheckAsync("styx made");

        Assert.Equal(2, Directory.GetFiles(bench.Folder["DIP.18001"], "*.sav", SearchOption.AllDirectories).Length);
        Assert.Contains("These columns of AGG are left out: Aar", await user.Page.Locator(".findings").TextContentAsync());
    }

    private static async Task PressAsync(Visitor user, string button, string thenSee)
    {
        await user.Button(button).ClickAsync();
        await user.SeeAsync(thenSee);
    }

    private static Task NextAsync(Visitor user, string thenSee) => PressAsync(user, "Next", thenSee);

    private static Task AddDocumentAsync(Visitor user, int id) =>
        user.SubmitAsync($"Add to document {id}", ("Name or path", Path.Join(Example, "ContextDocumentation", "docCollection1", $"{id}")));

    private async Task<Visitor> OpenAsync(TestWorkbench bench, string page)
    {
        var user = await chromium.VisitAsync(bench.Server.Addresses[0]);
        await user.GoAsync(bench.Server.Link.AbsoluteUri);
        await user.Page.Locator($".tools a[href={page}]").ClickAsync();
        await user.Page.Locator(".work").WaitForAsync();
        return user;
    }
}
