using System.Text;
using System.Text.Json.Nodes;
using Dias.Packages;
using static Dias.Noark.Tests.SampleTables;

namespace Dias.Noark.Tests;

public class AddmlRuleTests
{
    private readonly SampleTables _sample = new();

    [Fact]
    public void Sound_tables_have_no_findings()
    {
        var outcome = _sample.Test(Sample.Official);

        Assert.Empty(outcome.Findings);
        Assert.Equal((2, 5), (outcome.Report.Counts["flatFiles"], outcome.Report.Counts["records"]));
    }

    [Theory]
    [InlineData("A.11", "Control_AllFixedLength", null, Works, "20200601", "")]
    [InlineData("A.12", "Control_NumberOfRecords", null, About, "<value>2<", "<value>3<")]
    [InlineData("A.13", "Control_FixedLength", null, Works, "20200601", "")]
    [InlineData("A.14", "Control_NotUsedRecordDef", null, Works, "B002grus", "")]
    [InlineData("A.15", "Control_Key", null, Roads, "2;", "01;")]
    [InlineData("A.15", "Control_Key", null, Roads, "2;", ";")]
    [InlineData("A.16", "Control_ForeignKey", null, Works, "A002", "A003")]
    [InlineData("A.17", "Control_MinLength", "navn", Roads, "Blåbærveien", "Å")]
    [InlineData("A.18", "Control_MaxLength", "navn", Roads, "Blåbærveien", "Blåbærsyltetøyfabrikkveien")]
    [InlineData("A.19", "Control_DataFormat", null, Roads, "1,5", "1.5")]
    [InlineData("A.19", "Control_DataFormat", null, Works, "20200501", "20201301")]
    [InlineData("A.20", "Control_NotNull", "navn", Roads, "Blåbærveien", "NULL")]
    [InlineData("A.21", "Control_Uniqueness", "eier", Roads, ";F;", ";K;")]
    [InlineData("A.22", "Control_Codes", "eier", Roads, ";F;", ";X;")]
    [InlineData("A.32", "Control_Birthno", "nummer", Roads, "NULL", "01010100000")]
    [InlineData("A.33", "Control_Organisationno", "nummer", Roads, "NULL", "123456789")]
    [InlineData("A.34", "Control_Accountno", "nummer", Roads, "NULL", "1234.56.78901")]
    [InlineData("A.35", "Control_Date_Value", "dato", Roads, "31.12", "31.11")]
    [InlineData("A.36", "Control_Boolean_Value", "lys", Roads, ";J;", ";Y;")]
    public void A_control_that_is_asked_for_passes_sound_data_and_fails_a_fault(string code, string process, string? field, string file, string old, string replacement)
    {
        var sound = new SampleTables();
        sound.Ask(process, field);
        _sample.Ask(process, field);
        _sample.Edit(file, old, replacement);

        Assert.Empty(sound.Test().Errors);
        Assert.Equal([code], _sample.Test().Errors);
    }

    [Theory]
    [InlineData("AH.01", About, $"SUM({Roads})", $"SUM({Works})")]
    [InlineData("AH.02", About, "<value>ARBEID.DAT", "<value>../ARBEID.DAT")]
    [InlineData("AH.03", Roads, ";K;", ";")]
    [InlineData("AH.03", Roads, "vei\"", "vei")]
    [InlineData("AH.03", Works, "B002", "C002")]
    [InlineData("AH.03", Works, "20200601", "")]
    [InlineData("addml-schema", About, "</addml>", "")]
    [InlineData("addml-charset", About, "UTF-8", "runer")]
    [InlineData("addml-charset", About, "UTF-8", "US-ASCII")]
    [InlineData("addml-description", About, "typeReference=\"tall\"", "typeReference=\"ukjent\"")]
    [InlineData("addml-description", About, "Reference name=\"id\"", "Reference name=\"ukjent\"")]
    [InlineData("addml-description", About, "Reference name=\"veier\"", "Reference name=\"ukjent\"")]
    [InlineData("addml-description", About, "<endPos>12", "<endPos>99999999999")]
    [InlineData("addml-description", About, "<recordDefinitionFieldValue>B</recordDefinitionFieldValue>", "")]
    public void Damage_is_an_error_unasked(string code, string file, string old, string replacement)
    {
        _sample.Edit(file, old, replacement);

        Assert.Equal([code], _sample.Test().Errors);
    }

    [Theory]
    [InlineData("AH.01", About, $"SUM({Roads})", "")]
    [InlineData("AH.02", About, "<value>ARBEID.DAT", "<value>arbeid.dat")]
    [InlineData("AH.03", Roads, "1;", "ID;navn;eier;km;dato;lys;nummer\r\n1;")]
    [InlineData("AH.03", Roads, "N;\r\n", "N;\r\n\r\n")]
    [InlineData("AH.03", Roads, "N;\r\n", "N;\r\n  \r\n")]
    [InlineData("AH.03", Roads, "NULL", "NULL;")]
    [InlineData("AH.03", About, "CRLF", "LF")]
    [InlineData("addml-charset", About, "UTF-8", "ISO-8859-1")]
    [InlineData("A.16", Works, "A002", "A003")]
    [InlineData("addml-description", About, "<!--processes-->", "<processes><process name=\"Control_Weather\"/></processes>")]
    public void A_harmless_departure_is_a_warning(string code, string file, string old, string replacement)
    {
        _sample.Edit(file, old, replacement);

        var finding = Assert.Single(_sample.Test().Faults);

        Assert.Equal((code, FindingLevel.Warning), (finding.Code, finding.Level));
    }

    [Theory]
    [InlineData("NULL\r\n", "NULL\n", "mix line ends")]
    [InlineData("1;Blåbærveien;K;1,5;31.12.2019;J;", "1\tBlåbærveien\t", "separated by TAB")]
    public void A_record_with_the_wrong_number_of_fields_gets_its_likely_cause(string old, string replacement, string cause)
    {
        _sample.Edit(Roads, old, replacement);

        Assert.Contains(cause, _sample.Test().Faults.First(finding => finding.Code == "AH.03").Message);
    }

    [Fact]
    public void A_foreign_key_is_not_checked_against_a_table_that_lacks_one_of_its_files()
    {
        _sample.Ask("Control_ForeignKey");
        _sample.Edit(About, "<flatFileDefinitions>", "<flatFile name='flere veier.csv' definitionReference='veier'/><flatFileDefinitions>");
        _sample.Edit(Works, "A002", "A003");

        var outcome = _sample.Test();

        Assert.Equal(["AH.02"], outcome.Errors);
        Assert.Equal(TestOutcome.NotChecked, outcome["A.16"].Outcome);
    }

    [Fact]
    public void A_long_value_is_cut_between_characters() =>
        Assert.Equal(new string('a', 199) + "…", Words.Cut(new string('a', 199) + "\U00020BB7"));

    [Fact]
    public void A_finding_names_the_line_the_field_and_the_value()
    {
        _sample[Roads] += "3;Stien;X;1;01.01.2021;J;";

        var finding = _sample.Test().Faults.Single(finding => finding.Code == "A.22");

        Assert.Equal((Roads, 4, "vei.eier"), (finding.Path, finding.Line, finding.Details!["field"]));
        Assert.Contains("'X'", finding.Message);
    }

    [Fact]
    public void A_declared_header_a_byte_order_mark_and_a_last_line_end_change_nothing()
    {
        _sample.Edit(About, "</fieldDefinitions></recordDefinition>", "</fieldDefinitions><headerLevel>1</headerLevel></recordDefinition>");
        _sample[Roads] = "\uFEFFVeier på øya\r\n" + _sample[Roads];
        _sample[Works] += "\r\n";

        Assert.Empty(_sample.Test(Sample.Official).Findings);
    }

    [Fact]
    public void A_file_saved_as_utf16_with_line_feeds_is_read_as_it_is()
    {
        _sample.Files[Roads] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(_sample[Roads].ReplaceLineEndings("\n"))];

        var outcome = _sample.Test();

        Assert.Equal((2, 5), (outcome.Faults.Count, outcome.Report.Counts["records"]));
        Assert.Equal(["addml-charset", "AH.03"], outcome.Warnings);
    }

    [Theory]
    [InlineData("A.01", "Analyse_CountRecords", null, "ARBEID.DAT: 3.")]
    [InlineData("A.02", "Analyse_CountChars", null, "ARBEID.DAT: 32.")]
    [InlineData("A.03", "Analyse_FindExtremeRecords", null, "ARBEID.DAT: shortest 8, longest 12.")]
    [InlineData("A.07", "Analyse_CountNULL", "nummer", "vei.nummer: 2.")]
    [InlineData("A.08", "Analyse_FindExtremeValues", "km", "shortest '1,5' (3), longest '10,25' (5).")]
    [InlineData("A.09", "Analyse_FindMinMaxValue", "dato", "lowest '31.12.2019', highest '01.02.2020'.")]
    public void An_analysis_gives_its_result(string code, string process, string? field, string expected)
    {
        _sample.Ask(process, field);

        Assert.Contains(expected, _sample.Test()[code].Summary);
    }

    [Theory]
    [InlineData("A.04", "Analyse_CountRecordDefinitionOccurrences", null, "annet=1 asfalt=2")]
    [InlineData("A.05", "Analyse_AllFrequenceList", null, "F=1 K=1 P=0")]
    [InlineData("A.10", "Analyse_FrequenceList", "lys", "J=1 N=1")]
    public void A_frequency_list_becomes_a_chart(string code, string process, string? field, string expected)
    {
        _sample.Ask(process, field);

        var test = JsonNode.Parse(_sample.Test().Document(".json"))!["tests"]!.AsArray().Single(test => (string?)test!["id"] == code)!;

        Assert.Equal(expected, string.Join(' ', test["charts"]![0]!["rows"]!.AsArray().Select(row => $"{row!["name"]}={row["count"]}")));
    }

    [Fact]
    public void The_description_is_held_to_the_official_schema_or_reported_as_not_checked()
    {
        _sample.Edit(About, "<reference/>", "<referanse/>");

        Assert.Equal(["addml-schema"], _sample.Test(Sample.Official).Errors);
        Assert.Equal(TestOutcome.NotChecked, _sample.Test()["addml-schema"].Outcome);
    }

    [Fact]
    public void A_description_alone_can_be_validated_but_not_ingested()
    {
        var alone = Sample.TreeOf(_sample.Files.Where(file => file.Key == About), "addml");
        var ingest = new CheckContext(SchemaLibrary.None) { Purpose = CheckPurpose.Ingest };

        new AddmlContent().Test(alone, ingest);

        Assert.True(Assert.Single(Outcome.Of(new AddmlContent(), alone).Faults).IsNotChecked);
        Assert.True(ingest.Findings.HasErrors);
    }

    [Fact]
    public void A_description_is_found_under_another_name_and_is_not_taken_for_noark()
    {
        var tree = _sample.Tree();
        foreach (var name in (string[])["beskrivelse.xml", "arkivuttrekk.xml"])
        {
            var renamed = new FileTree("delivery", tree.Files.Select(file => file.Path.Value == About ? file.At(PackagePath.Parse(name)) : file));

            Assert.Equal((true, false), (new AddmlContent().Recognises(renamed), new Noark5Content().Recognises(renamed)));
            Assert.Equal(name, Assert.Single(new AddmlContent().Describe(renamed).TechnicalMetadata).Path.Value);
        }
    }

    [Fact]
    public void A_description_with_any_one_element_removed_or_emptied_never_throws()
    {
        var count = System.Xml.Linq.XElement.Parse(_sample[About]).Descendants().Count();
        for (var i = 0; i < 2 * count; i++)
        {
            var sample = new SampleTables();
            var root = System.Xml.Linq.XElement.Parse(sample[About]);
            var element = root.Descendants().ElementAt(i / 2);
            (i % 2 == 0 ? (Action)element.Remove : element.RemoveAll)();
            sample[About] = root.ToString();

            Assert.NotEmpty(sample.Test().Report.Tests);
        }
    }
}
