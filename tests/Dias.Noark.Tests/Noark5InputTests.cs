using System.Text;
using System.Text.Json.Nodes;
using Dias.Packages;
using static Dias.Noark.Tests.SampleExtraction;

namespace Dias.Noark.Tests;

public class Noark5InputTests
{
    private const string Business = "<virksomhetsspesifikkeMetadata><dybde xmlns='urn:kai'>grunt</dybde></virksomhetsspesifikkeMetadata>";

    private readonly SampleExtraction _sample = new();

    [Fact]
    public void Ten_faults_take_one_run_and_each_has_its_place()
    {
        _sample.Edit(Structure, "<saksstatus>Avsluttet", "<saksstatus>Åpen");
        _sample.Edit(Structure, "<journalstatus>Arkivert", "<journalstatus>Ekspedert");
        _sample.Edit(Structure, "er ferdigstilt", "er under redigering");
        _sample.Edit(Structure, "<tittel>Brygge", "<tittel>");
        _sample.Edit(Structure, "<!--folder-->", $"<referanseArkivdel>{NobodysId}</referanseArkivdel>");
        _sample.Edit(Document, "s", "S");
        _sample["dokumenter/glemt.pdf"] = Pdf;
        _sample[Running] = "";
        _sample.Files.Remove("endringslogg.xsd");

        var outcome = _sample.Test();

        Assert.Equal(["N5.01", "N5.03", "N5.15", "N5.22", "N5.25", "N5.28", "N5.30", "N5.33", "N5.48", "N5.63"], outcome.Errors);
        var open = outcome.Faults.Single(finding => finding.Code == "N5.15");
        Assert.Equal((Structure, _sample.LineOf(Structure, "<saksstatus>"), FolderId), (open.Path, open.Line, open.Details!["systemID"]));
    }

    [Fact]
    public void A_structure_that_is_cut_short_passes_nothing_and_blames_no_other_file()
    {
        _sample[Structure] = _sample[Structure][.._sample[Structure].IndexOf("<dokumentobjekt>", StringComparison.Ordinal)];

        var outcome = _sample.Test();

        Assert.Equal(("N5.03", Structure), (Assert.Single(outcome.Faults).Code, outcome.Faults[0].Path));
        Assert.All(["N5.10", "N5.33", "N5.47", "N5.62"], id => Assert.Equal(TestOutcome.NotChecked, outcome[id].Outcome));
        Assert.Equal(TestOutcome.Passed, outcome["N5.61"].Outcome);
    }

    [Theory]
    [InlineData("../utenfor.pdf")]
    [InlineData(@"dokumenter\..\..\utenfor.pdf")]
    [InlineData("/utenfor.pdf")]
    [InlineData(@"C:\utenfor.pdf")]
    [InlineData("file:utenfor.pdf")]
    public void No_reference_leaves_the_extraction(string reference)
    {
        _sample.Edit(Structure, Document, reference);

        Assert.Contains("leads out", _sample.Test().Faults.Single(finding => finding.Code == "N5.32").Message);
    }

    [Fact]
    public void A_schema_cannot_include_a_file_outside_the_extraction()
    {
        using var temp = new TempFolder();
        var outside = new Uri(temp.Write("kai.xsd", BusinessSchema("")));
        _sample["kai.xsd"] = $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:kai'><xs:include schemaLocation='{outside}'/></xs:schema>";
        _sample.Edit(Structure, "<!--folder-->", Business);

        Assert.Empty(_sample.Test(Sample.Official).Errors);
    }

    [Fact]
    public void Business_specific_metadata_is_held_to_the_extractions_own_schema()
    {
        _sample["kai.xsd"] = BusinessSchema("<xs:import namespace='http://www.arkivverket.no/standarder/noark5/metadatakatalog' schemaLocation='metadatakatalog.xsd'/>");
        _sample.Edit(Structure, "<!--folder-->", Business);

        var finding = Assert.Single(_sample.Test(Sample.Official).Faults);

        Assert.Equal(("N5.03", FindingLevel.Error, FolderId), (finding.Code, finding.Level, finding.Details!["systemID"]));
    }

    [Fact]
    public void A_lax_schema_from_the_sender_cannot_stand_in_for_the_official_one()
    {
        _sample.Edit(Structure, "<mappeID>2019/1</mappeID>", "");

        Assert.Equal(["N5.03"], _sample.Test(Sample.Official).Errors);
        Assert.Equal(TestOutcome.NotChecked, _sample.Test()["N5.03"].Outcome);
    }

    [Fact]
    public void The_stated_version_chooses_the_schemas()
    {
        _sample.Edit(About, "<value>5.0", "<value>4.0");

        Assert.Equal(["N5.03"], _sample.Test(Sample.Official).Errors);
    }

    [Fact]
    public void Files_saved_in_other_encodings_give_the_same_result()
    {
        _sample.Files[Structure] = Encoding.Latin1.GetBytes(_sample[Structure].Replace("UTF-8", "ISO-8859-1"));
        _sample.Files[Running] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(_sample[Running])];

        Assert.Empty(_sample.Test().Faults);
    }

    [Fact]
    public void Random_damage_gives_findings_and_never_an_exception()
    {
        var random = new Random(9);
        for (var round = 0; round < 200; round++)
        {
            var sample = new SampleExtraction();
            sample.Seal();
            var file = sample.Files.Keys.Where(name => name != About).ElementAt(random.Next(sample.Files.Count - 1));
            var bytes = sample.Files[file];
            bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 128);

            Assert.NotEmpty(sample.Test().Errors);
        }
    }

    [Fact]
    public void A_fault_in_every_unit_is_listed_up_to_a_limit_and_then_counted()
    {
        _sample.Edit(Structure, "<!--folder-->", string.Concat(Enumerable.Repeat("<noekkelord/>", 1200)));

        var faults = _sample.Test().Faults;

        Assert.Equal((1001, "200 more findings of this kind are not listed."), (faults.Count, faults[^1].Message));
    }

    [Fact]
    public void The_report_comes_in_two_languages_and_as_json_and_keeps_text_as_text()
    {
        _sample.Edit(Structure, "<saksstatus>Avsluttet", "<saksstatus>&lt;script&gt;");

        var outcome = _sample.Test();

        string norwegian = System.Net.WebUtility.HtmlDecode(outcome.Document(".nb.html")), english = outcome.Document(".en.html");
        Assert.All(["lang=\"nb\"", "Ugyldig", "Mapper etter år", "skal være ferdig", FolderId], text => Assert.Contains(text, norwegian));
        Assert.All(["Invalid", "Folders by year", "class=\"bar\"", "&lt;script&gt;"], text => Assert.Contains(text, english));
        Assert.DoesNotContain("<script", english);
        var json = JsonNode.Parse(outcome.Document(".json"))!;
        JsonNode Test(string id) => json["tests"]!.AsArray().Single(test => (string?)test!["id"] == id)!;
        Assert.Equal(("invalid", 1, "2019"), ((string?)json["verdict"], (int)json["counts"]!["folders"]!, (string?)Test("N5.11")["charts"]![0]!["rows"]![0]!["name"]));
        Assert.Equal(FolderId, (string?)Test("N5.15")["findings"]![0]!["systemID"]);
    }

    [Fact]
    public void The_profile_gives_creator_period_and_what_explains_the_content()
    {
        _sample["addml.xsd"] = "";

        var profile = new Noark5Content().Describe(_sample.Tree());

        Assert.Equal(new Description { Title = "Sakarkiv", Creator = "Øya kommune", StartDate = "2019-01-01", EndDate = "2020-12-31" }, profile.Description);
        Assert.Equal([new(PackagePath.Parse(About), "ADDML"), new(PackagePath.Parse("addml.xsd"), null)], profile.TechnicalMetadata);
        string[] paths = [About, "arkivstruktur.xsd", Structure, "dokumenter/vedlegg.xsd"];
        Assert.Equal([true, true, false, false], paths.Select(path => profile.IsRepresentationInformation(PackagePath.Parse(path))));
    }

    [Theory]
    [InlineData("administrative_metadata/", "content/")]
    [InlineData("2020/uttrekk/", "2020/uttrekk/")]
    public void An_extraction_is_found_where_senders_put_it(string ofDescription, string ofTheRest)
    {
        _sample.Seal();
        var moved = _sample.Files.Select(file => KeyValuePair.Create((file.Key == About ? ofDescription : ofTheRest) + file.Key, file.Value));
        var tree = Sample.TreeOf(moved.Append(new("sysdok/håndbok.txt", [1])));

        Assert.True(new Noark5Content().Recognises(tree));
        Assert.Empty(Outcome.Of(new Noark5Content(), tree).Faults);
    }

    private static string BusinessSchema(string imports) =>
        $"<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:kai'>{imports}<xs:element name='dybde' type='xs:int'/></xs:schema>";
}
