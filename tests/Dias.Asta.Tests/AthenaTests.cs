using System.Security.Cryptography;
using System.Xml.Linq;

namespace Dias.Asta.Tests;

public sealed class AthenaTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void The_clean_example_gets_the_tables_types_keys_and_values_that_ASTA_gives_it()
    {
        var (ours, theirs) = (_study.ToAip(Study.Corpus("sip/FD.18999")), Study.Corpus("aip/AVID.SA.18999.1"));
        static IEnumerable<string> Leaves(XElement root) => root.Descendants().Where(element => !element.HasElements).Select(leaf => $"{leaf.Name}={leaf.Value}");

        Assert.Equal(Leaves(Study.Xml(theirs, "Indices/tableIndex.xml").Child("tables")!), Leaves(Study.Xml(ours, "Indices/tableIndex.xml").Child("tables")!));
        foreach (var path in Enumerable.Range(1, 8).Select(number => $"Tables/table{number}/table{number}.xml").Append("Indices/researchIndex.xml"))
            Assert.Equal(Leaves(Study.Xml(theirs, path)), Leaves(Study.Xml(ours, path)));
    }

    [Theory]
    [InlineData("FD.18005")]
    [InlineData("FD.18997")]
    [InlineData("FD.18998")]
    [InlineData("FD.18999")]
    public void An_AIP_passes_the_schemas_and_lists_every_file_with_its_checksum(string sip)
    {
        var aip = _study.ToAip(Study.Corpus($"sip/{sip}"));

        Study.AssertPassesTheSchemas(aip);
        // xmllint takes no decimal of more than 24 digits, and FD.18997 has one.
        foreach (var table in Directory.GetFiles(Path.Join(aip, "Tables"), "*.xml", SearchOption.AllDirectories).Where(_ => sip != "FD.18997"))
            Xmllint.AssertValid(Path.ChangeExtension(table, "xsd"), [table]);
        var listed = Study.Xml(aip, "Indices/fileIndex.xml").Elements()
            .Select(file => (_study.Temp[Path.Join([.. file.TextOf("foN").Split('\\'), file.TextOf("fiN")])], file.TextOf("md5")));
        var found = Directory.GetFiles(aip, "*", SearchOption.AllDirectories).Where(path => !path.EndsWith("fileIndex.xml"));
        Assert.Equal(found.Select(path => (path, Convert.ToHexString(MD5.HashData(File.ReadAllBytes(path))))).Order(), listed.Order());
        Assert.Equal(7, Directory.GetFiles(Path.Join(aip, "Schemas/standard")).Length);
        Assert.True(Directory.Exists(Path.Join(aip, "Schemas/localShared")));
    }

    [Fact]
    public void A_table_without_foreign_keys_and_a_text_that_is_always_empty_are_valid()
    {
        var aip = _study.ToAip(_study.Sip(new TableText("n int|tom a5", "1;|2; ")));

        Assert.Null(Tables(aip)[0].Child("foreignKeys"));
        Assert.Equal(["INTEGER", "VARCHAR(1)", "INTEGER"], Types(aip, 0));
        Study.AssertPassesTheSchemas(aip);
    }

    [Fact]
    public void No_decimal_is_rounded_and_every_change_of_form_is_counted()
    {
        var sip = _study.Sip(new TableText("n int|x f40.29", "007;1234567890.12345678901234567890123456789|+5;.50|3;-0.10"));

        var result = Study.Made(Athena.Convert(new AipRequest(sip, _study.Temp.Path), Study.WithSchemas));

        Assert.Equal(["1234567890.12345678901234567890123456789", "0.50", "-0.10"], Study.Column(result.Path!, 1, 2));
        Assert.Equal([new(1, "007", "7"), new(2, "+5", "5"), new ChangedValue(2, ".50", "0.50")],
            result.Tables[0].Reformatted.SelectMany(variable => variable.Examples));
        Assert.Equal((3, 6), (result.ReformattedValues, result.ValuesCompared));
        Assert.Equal([new("n", "+5", "5"), new ValueBeforeAndAfter("x", ".50", "0.50")], Athena.ShowRow(sip, result.Path!, "Tab", 2));
    }

    [Fact]
    public void Values_after_an_unlisted_special_code_are_still_converted()
    {
        var aip = _study.ToAip(Study.Corpus("sip/FD.18997"));

        Assert.Equal(["1.5", "A", "2.5"], Study.Column(aip, 1, 2));
        Assert.Equal("VARCHAR(3)", Types(aip, 0)[1]);
    }

    [Fact]
    public void A_reference_on_text_leaves_the_first_column_of_the_other_table_alone()
    {
        var aip = _study.ToAip(_study.Sip(
            new("id int|town a9", "1;Ry") { References = "Towns 'name' 'town'", Key = "id" },
            new("people int|name a9", "6000;Ry|9000;Ringe") { Name = "Towns", Key = "name" }));

        Assert.Equal(["INTEGER", "VARCHAR(5)"], Types(aip, 0));
        Assert.Equal(["INTEGER", "VARCHAR(5)"], Types(aip, 1));
    }

    [Fact]
    public void Awkward_names_texts_and_shared_lists_give_a_valid_AIP()
    {
        var name = new string('x', 128);
        var aip = _study.ToAip(_study.Sip(new TableText("_a int l.|\"order\" decimal l.|Løbenummer string $l.|b int l.", "1;1;\"<&>\"\"]]>\u0085©\";.a")
        {
            Name = name,
            Lists = "l|'1' 'one'|'01' 'again'",
        }));

        Study.AssertPassesTheSchemas(aip);
        Assert.Equal(["\"_a\"", "\"order\"", "Løbenummer", "b", "Løbenummer_2"], Tables(aip)[0].Child("columns")
            .Children("column").Select(column => column.TextOf("name")));
        Assert.Equal(["<&>\"]]>\u0085©"], Study.Column(aip, 1, 3));
        Assert.Contains("&#x85;", File.ReadAllText(Path.Join(aip, "Tables/table1/table1.xml")));
        Assert.Equal(["VARCHAR(2)", "DECIMAL", "VARCHAR(9)"], Enumerable.Range(1, 3).Select(table => Types(aip, table)[0]));
    }

    [Fact]
    public void A_SIP_with_errors_is_converted_only_when_they_are_accepted_and_an_interrupted_one_never()
    {
        ConversionResult Convert(string name, bool accept) =>
            Athena.Convert(new AipRequest(Study.Corpus($"cases/{name}/FD.20000"), _study.Temp.Path) { AcceptErrors = accept }, Study.WithSchemas);

        Assert.False(Convert("int-type", accept: true).Succeeded);
        Assert.False(Convert("ref-unknown-table", accept: false).Succeeded);
        Assert.Empty(Directory.GetFileSystemEntries(_study.Temp.Path));
        Assert.Equal(["S9-MET-15", "aip-left-out"], Study.Made(Convert("ref-unknown-table", accept: true)).Findings.Select(finding => finding.Code).Take(2));
    }

    [Fact]
    public void A_cancelled_conversion_leaves_what_it_would_have_replaced()
    {
        var sip = Study.Corpus("sip/FD.18999");
        var marker = Path.Join(_study.ToAip(sip), "marker");
        File.WriteAllText(marker, "");
        using var cancellation = new CancellationTokenSource();
        var request = new AipRequest(sip, _study.Temp.Path) { Overwrite = true };

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Athena.Convert(request, Study.WithSchemas with { Cancellation = cancellation.Token }, new CancelOnWriting(cancellation)));

        Assert.True(File.Exists(marker));
        Assert.Equal(2, Directory.GetFileSystemEntries(_study.Temp.Path).Length);
    }

    private static List<XElement> Tables(string aip) => [.. Study.Xml(aip, "Indices/tableIndex.xml").Child("tables").Children("table")];

    private static string[] Types(string aip, int table) => [.. Tables(aip)[table].Child("columns").Children("column").Select(column => column.TextOf("type"))];

    private sealed class CancelOnWriting(CancellationTokenSource cancellation) : IProgress<AstaProgress>
    {
        public void Report(AstaProgress value)
        {
            if (value.Step == "Writing")
                cancellation.Cancel();
        }
    }
}
