using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta.Tests;

public sealed class HybrisTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void With_nothing_but_a_data_file_the_tables_are_written_and_the_rest_is_listed()
    {
        var request = new SipRequest { Number = 12345, OutputFolder = _study.Temp["out"], DataSets = [new(_study.Temp.Write("børn.csv", "id;navn\n1;Åse\n"))] };

        var result = Study.Made(Hybris.Create(request, Study.WithSchemas));

        Assert.Equal("id;navn\r\n1;Åse\r\n", File.ReadAllText(Path.Join(result.Path, "Data/table1/table1.csv")));
        Assert.Collection(result.StillNeeded,
            need => Assert.Contains("archiveIndex.xml is absent", need),
            need => Assert.Contains("contextDocumentationIndex.xml is absent", need),
            need => Assert.Contains("context documents", need),
            need => Assert.StartsWith("Describe the data set børn", need),
            need => Assert.EndsWith("id, navn.", need));
        Assert.Equal(2,
            Hybris.Edit(result.Path!, Study.Supplements with { Documents = Study.Supplements.Documents.Take(1).ToList() }, Study.WithSchemas).StillNeeded.Count);
        Assert.Empty(Hybris.Edit(result.Path!, Study.Supplements, Study.WithSchemas).StillNeeded);
        Assert.Equal(SipStatus.Passed, Nemesis.Test(result.Path!, Study.WithSchemas).Status);
    }

    [Fact]
    public void What_Schedule_9_cannot_express_follows_a_rule_and_is_reported()
    {
        var path = _study.Temp["1 odd.sav"];
        StatVariable[] variables =
        [
            new("a.b", VariableKind.Number) { MissingRange = new(-9, -1), ValueLabels = [new(StatValue.Of(-8), "two\nlines")] },
            new("a_b", VariableKind.Text) { Width = 9, MissingValues = [StatValue.Of("it's")] },
            new("order", VariableKind.Time) { Scale = TimeScale.SpssSeconds },
            new("kodeliste", VariableKind.Number),
        ];
        using (var stream = File.Create(path))
        using (var writer = StatFile.CreateSav(stream, variables))
        {
            new[] { StatValue.Of(-2), StatValue.Of(" x\r\ny;\u0001"), StatValue.Of(90000.5), StatValue.Of(1.5e-7) }.ToList().ForEach(writer.Write);
            writer.EndRow();
            writer.Finish();
        }

        var sip = _study.ToSip(new DataSetRequest(path));

        Assert.Equal(["a_b_2;a_b;\"order\";kodeliste_", "-2;\"x y;\uFFFD\";90000.5;0.00000015"], File.ReadLines(Path.Join(sip.Path, "Data/table1/table1.csv")));
        var metadata = File.ReadAllText(Path.Join(sip.Path, "Data/table1/table1.txt"));
        Assert.All(["v1_odd", "'-8' 'two lines'\r\n'-2' 'Missing value, code -2'", "a_b_2 '-8' '-2'"], text => Assert.Contains(text, metadata));
        Assert.Equal(["sip-cleaned", "sip-missing", "sip-name", "sip-type", "sip-value-label"], sip.Findings.Select(finding => finding.Code).Distinct().Order());
        Assert.Contains("-9 through -1", File.ReadAllText(sip.ReportPath!));
    }

    [Fact]
    public void Keys_and_references_go_through_to_the_AIP_with_one_type_on_both_sides()
    {
        var visits = new DataSetRequest(_study.Temp.Write("v.csv", "nr;child id\n1;ab\n2;ab\n"))
        {
            Name = "Visits",
            Key = ["nr"],
            References = [new("c", ["id"], ["child id"])]
        };
        var children = new DataSetRequest(_study.Temp.Write("c.csv", "id;age\nab;3\nabcd;4\n"))
        {
            Key = ["id"],
            VariableDescriptions = new Dictionary<string, string> { ["age"] = "In years" }
        };

        var aip = _study.ToAip(_study.ToSip(visits, children).Path!);

        var tables = TableIndex.Read(Study.Xml(aip, "Indices/tableIndex.xml"));
        var reference = Assert.Single(tables[0].ForeignKeys).Reference;
        Assert.Equal(("c", "id", "child_id"), (reference.Table, reference.Foreign[0], reference.Own[0]));
        Assert.Equal(("VARCHAR(4)", "VARCHAR(4)", "In years"), (tables[0].Columns[1].SqlType, tables[1].Columns[0].SqlType, tables[1].Columns[1].Description));
    }

    [Fact]
    public void A_key_that_repeats_or_a_file_that_is_cut_off_leaves_no_package()
    {
        var request = new SipRequest
        {
            Number = 12345,
            OutputFolder = _study.Temp["out"],
            DataSets = [new(_study.Temp.Write("a.csv", "id;x\n1;2\n1;3\n")) { Key = ["id"] }]
        };
        var cut = _study.Temp.Write("cut.sav", File.ReadAllBytes(Needs.Shared("corpus/statfiles/pyreadstat/sample.sav"))[..^40]);

        Assert.Contains(Hybris.Create(request, Study.WithSchemas).Findings, finding => finding is { Code: "S9-GAP-04", Level: FindingLevel.Error });
        Assert.Throws<BadPackageException>(() => Hybris.Create(request with { DataSets = [.. request.DataSets, new(cut)] }, Study.WithSchemas));
        Assert.Empty(Directory.GetFileSystemEntries(_study.Temp["out"]));
    }

    [Fact]
    public void A_document_is_replaced_whole_and_not_at_all_by_files_in_another_format()
    {
        var sip = _study.Temp.Copy(Study.Corpus("sip/FD.18999"));
        var folder = Path.Join(sip, "ContextDocumentation/docCollection1/2");
        void Replace(string file) => Hybris.Edit(sip, new SipSupplements { Documents = [new(2, [_study.Temp.Write(file, "new")])] }, Study.WithSchemas);

        Assert.Throws<BadPackageException>(() => Replace("scan.pdf"));
        Assert.Equal(2, Directory.GetFiles(folder).Length);
        Replace("scan.TIFF");
        Assert.Equal([Path.Join(folder, "1.tif")], Directory.GetFiles(folder).Select(path => Path.Join(folder, Path.GetFileName(path))));
    }

    [Fact]
    public void A_GML_document_takes_its_schema_along()
    {
        var sip = _study.Temp.Copy(Study.Corpus("sip/FD.18999"));
        string[] files = [_study.Temp.Write("kort.xsd", "schema"), _study.Temp.Write("kort.gml", "map")];

        var result = Hybris.Edit(sip, new SipSupplements { Documents = [new(2, files)] }, Study.WithSchemas);

        Assert.Empty(result.StillNeeded);
        Assert.Equal(["1.gml", "1.xsd"], Directory.GetFiles(Path.Join(sip, "ContextDocumentation/docCollection1/2")).Select(Path.GetFileName).Order());
        Assert.Throws<BadPackageException>(() => Hybris.Edit(sip, new SipSupplements { Documents = [new(2, files[..1])] }, Study.WithSchemas));
    }

    [Fact]
    public void A_request_survives_as_JSON_but_never_asks_to_overwrite()
    {
        var request = new SipRequest
        {
            Number = 7,
            DataSets = [new("å.csv") { Key = ["id"], References = [new("b", ["x"], ["y"])],
                Reading = new() { Separator = ';', DateOrder = DateOrder.DayMonthYear } }],
            Supplements = new() { Documents = [new(1, ["a.tif"])] },
            Overwrite = true,
        };

        var read = SipRequest.FromJson(request.ToJson());

        Assert.Equal(request.ToJson(), read.ToJson());
        Assert.Equal((';', "y", false), (read.DataSets[0].Reading!.Separator, read.DataSets[0].References[0].Variables[0], read.Overwrite));
        Assert.All(["", "null", """{"numbr": 1}""", """{"dataSets": [{}]}""", """{"dataSets": [null]}"""],
            json => Assert.Throws<BadPackageException>(() => SipRequest.FromJson(json)));
    }
}
