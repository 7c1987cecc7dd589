using System.Text;
using Dias.Packages;

namespace Dias.SipBuilder.Tests;

public sealed class TemplateTests : Workshop
{
    private const string InRodaStyle = """
        {{~field name="shelf" order="2" type="list" options='["a","b"]' optionsLabels='{"a": {"en": "Upper"}}' mandatory="true"~}}
        {{~field name="name" order="1" label="{\"en\": \"Name\", \"pt\": \"Nome\"}" auto-generate="title" xpath="//*:name/string()##%##//*:alias/string()"~}}
        {{~field name="name" order="9"~}}
        {{~field name="kind" value="letter" hidden="true"~}}
        <?xml version="1.0"?>
        <record>
        <name>{{name}}</name>
        <shelf>{{#ifCond "&&" shelf kind}}{{shelf}}/{{kind}}{{^}}none{{/ifCond}}</shelf>
        {{#if office}}<office>{{office}}</office>{{/if}}
        </record>
        """;

    [Theory]
    [InlineData("ead2002", "dias/ead/2002/ead.xsd")]
    [InlineData("ead3", "dias/ead/3/ead3.xsd")]
    [InlineData("dc", "dias/dc/oai_dc.xsd")]
    public void A_built_in_template_passes_its_official_schema_empty_or_filled_and_reads_its_values_back(string id, string schema)
    {
        var template = new SipProject().Template(id);
        var record = NodeMetadata.FromTemplate(template);
        var values = template.Fields.Where(field => !field.IsHidden).ToDictionary(field => field.Name, field => field.Type switch
        {
            FieldType.Date => field.Name == "startdate" ? "1990" : "1999-12-31",
            FieldType.List => "series",
            _ => $"{field.Name} & <\"so\" 'on'>",
        });
        var project = new SipProject().AddNodes([new("bare", "Bare", "sub section") { Metadata = [record] }, new("full", "Full", "item") { Metadata = [record] }])
            .SetFields(values.Select(value => new FieldChange("full", value.Key, value.Value)));
        var records = new NodeRecords(project, Official);

        Assert.All(project.Nodes, node => Assert.Empty(records.Validate(node.Id, record.Name)));
        Xmllint.AssertValid(schema, project.Nodes.Select(node => Temp.Write($"{node.Id}.xml", records.Text(node.Id, record.Name))));
        Assert.Equal(values, template.ReadValues(records.Text("full", record.Name)));
        Assert.True(Assert.Single(new NodeRecords(project, SchemaLibrary.None).Validate("full", record.Name)).IsNotChecked);
    }

    [Fact]
    public void The_declarations_of_RODA_in_make_a_pre_filled_form()
    {
        var project = WithOwnTemplate() with { Variables = [KeyValuePair.Create("office", "Town hall")] };

        var form = new NodeRecords(project, SchemaLibrary.None).Form("a", "own.xml");

        Assert.Equal([("name", "R&D"), ("shelf", null), ("office", "Town hall")], form.Select(entry => (entry.Field.Name, entry.Value)));
        Assert.Equal("Nome", form[0].Field.Label("pt"));
        Assert.Equal([new("a", "Upper"), new("b", "b")], form[1].Field.Options);
        Assert.Equal(
            "<?xml version=\"1.0\"?>\n<record>\n<name>R&amp;D</name>\n<shelf>b/letter</shelf>\n<office>Town hall</office>\n</record>",
            new NodeRecords(project.SetField(["a"], "shelf", "B"), SchemaLibrary.None).Text("a", "own.xml"));
    }

    [Fact]
    public void Validation_names_mandatory_fields_and_the_lines_that_break_the_schema()
    {
        var schema = Temp.Write("own.xsd", """
            <schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="record"><complexType><sequence>
            <element name="name" type="string"/><element name="shelf" type="int"/></sequence></complexType></element></schema>
            """);

        var findings = new NodeRecords(WithOwnTemplate(schema), SchemaLibrary.None).Validate("a", "own.xml");

        Assert.Equal([("field-missing", null), ("metadata-invalid", 4L)], findings.Select(finding => (finding.Code, finding.Line)));
    }

    [Fact]
    public void XML_that_was_edited_by_hand_can_go_back_into_a_form()
    {
        var project = WithOwnTemplate().SetXml("a", "own.xml", "<r xmlns='urn:x'><name>One</name><alias>Two</alias></r>").ConvertToTemplate("a", "own.xml", "own");

        Assert.Equal("One / Two", new NodeRecords(project, SchemaLibrary.None).Form("a", "own.xml")[0].Value);
    }

    [Fact]
    public void A_malformed_template_is_refused_by_name() =>
        Assert.Contains("'bad'", Assert.Throws<ProjectException>(() => MetadataTemplate.Load(Temp.Write("bad.xml.hbs", "{{#if a}} never closed"))).Message);

    [Theory]
    [InlineData("utf-8", "source,title,startdate\ncase/a.txt,\"Møte, 1\",1990-05-17\nb.txt,,\n")]
    [InlineData("utf-16", "\uFEFFMy list\r\n\r\nSource\t Title \tStart date\t\r\ncase\\a.txt\tMøte, 1\t17.5.1990\t\r\n\t\t\t\r\n")]
    [InlineData("utf-8", "\uFEFFsep=;\nsource;title;startdate;# remarks\na.txt;Møte, 1\0;1990-05-17 00:00:00;to check")]
    public void A_spreadsheet_sets_fields_however_it_was_saved(string encoding, string csv)
    {
        Files("case/a.txt", "case/b.txt");

        var project = MetadataSheet.Apply(Map(AggregationRule.PerFile, ["case"]), Temp.Write("sheet.csv", Encoding.GetEncoding(encoding).GetBytes(csv)));

        Assert.Equal([("Møte, 1", "1990-05-17"), ("b.txt", null)], project.Nodes.Select(node => (node.Title, node.Fields.GetValueOrDefault("startdate"))));
    }

    [Theory]
    [InlineData("source,title\na.txt,A\nc.txt,C", "line 3: No SIP or node has the source 'c.txt'")]
    [InlineData("source,title\na.txt,A\na.txt,B", "line 3")]
    [InlineData("source,colour\na.txt,red", "no field 'colour'")]
    [InlineData("source,startdate\na.txt,01/02/1990", "cannot take '01/02/1990'")]
    [InlineData("source,title\na.txt,\"open\nb.txt,B", "line 2: a quotation mark")]
    [InlineData("source,title\na.txt,Møte", "not UTF-8: see line 2")]
    [InlineData("a.txt,A", "no row of headings")]
    public void A_faulty_spreadsheet_is_refused_with_the_line(string csv, string cause)
    {
        Files("a.txt", "b.txt");
        var sheet = Temp.Write("sheet.csv", Encoding.Latin1.GetBytes(csv));

        Assert.Contains(cause, Assert.Throws<ProjectException>(() => MetadataSheet.Apply(Map(AggregationRule.PerFile, [""]), sheet)).Message);
    }

    [Fact]
    public void A_label_in_square_brackets_is_plain_text() =>
        Assert.Equal("[Optional] Shelf", Assert.Single(new MetadataTemplate("own", "Own", """{{field name="shelf" label="[Optional] Shelf"}}<a/>""").Fields).Label());

    [Theory]
    [InlineData("=1+1"), InlineData("'=1+1")]
    public void A_written_spreadsheet_holds_no_formula_and_gives_the_same_values_back(string value)
    {
        Files("a.txt");
        var blank = Map(AggregationRule.PerFile, [""]);

        MetadataSheet.Write(blank.SetField([blank.Nodes[0].Id], "creator", value), Temp["sheet.csv"]);

        Assert.Contains($",'{value},", File.ReadAllText(Temp["sheet.csv"]));
        Assert.Equal(value, MetadataSheet.Apply(blank, Temp["sheet.csv"]).Nodes[0].Fields["creator"]);
    }

    private SipProject WithOwnTemplate(string? schema = null)
    {
        var template = MetadataTemplate.Load(Temp.Write("own.xml.hbs", InRodaStyle.ReplaceLineEndings("\r\n")), schema);
        return new SipProject().WithTemplate(template).AddNodes([new SipNode("a", "R&D", "item") { Metadata = [NodeMetadata.FromTemplate(template)] }]);
    }
}
