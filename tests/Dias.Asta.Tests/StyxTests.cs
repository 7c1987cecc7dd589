using Dias.Asta.StatFiles;
using Dias.Asta.Tests.StatFiles;
using Dias.Packages;

namespace Dias.Asta.Tests;

public sealed class StyxTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void The_clean_example_gets_the_files_that_ASTA_gives_it()
    {
        var (ours, theirs) = (_study.ToDip(Study.Corpus("aip/AVID.SA.18999.1"), DipFormat.Spss).Path!, Study.Corpus("dip/DIP.18999"));

        // ASTA's notations for these two tables are too narrow for their missing codes.
        foreach (var path in Directory.GetFiles(theirs, "*", SearchOption.AllDirectories).Where(path => !path.EndsWith("orældre_VARIABEL.txt")))
            Assert.Equal(System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(path)),
                System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(Path.Join(ours, Path.GetRelativePath(theirs, path)))));
    }

    [Fact]
    public void Numbers_that_are_wider_than_their_format_are_not_cut()
    {
        var dip = _study.ToDip(_study.ToAip(Study.Corpus("sip/FD.18997")), DipFormat.Spss);

        Assert.Equal(["12345;1,5;12345,678;\"1234567890,12345678901234567890123456789\";1;j;"], File.ReadLines(Study.DipFile(dip, ".csv")).Skip(1).Take(1));
        Assert.All(BothSavFiles(dip), sav =>
        {
            Assert.Equal([12345, 12346, 12347], sav["id"].Select(value => value.Number));
            Assert.Equal([12345.678, 1.5, 2.5], sav["smal"].Select(value => value.Number));
        });
    }

    [Fact]
    public void Five_user_codes_and_one_on_text_all_stay_missing()
    {
        var aip = _study.ToAip(Study.Corpus("sip/FD.18997"));
        var (spss, stata) = (_study.ToDip(aip, DipFormat.Spss), ReadStat.Read(Study.DipFile(_study.ToDip(aip, DipFormat.Stata), ".dta")));

        Assert.Equal(["x '-999'", "m '90' 'through' '98'", "s 'x'"], File.ReadLines(Study.DipFile(spss, "_BRUGERKODE.txt")));
        Assert.All(BothSavFiles(spss), sav =>
        {
            Assert.Equal([(StatValue.Of(90), StatValue.Of(98))], sav.Columns[4].Missing);
            Assert.Equal("x", Assert.Single(sav.Columns[5].Missing).Low.Text?.TrimEnd());
        });
        Assert.Equal(["1", ".a", ".e"], stata["m"].Select(value => value.ToString()));
        Assert.Contains(new ValueLabel(StatValue.SpecialMissing('e'), "e"), stata.Columns[4].ValueLabels);
    }

    [Theory]
    [InlineData("1|2|6|7|8|9", "1 2 6 7 8 9", "m '7' 'through' '9', '1'")]
    [InlineData("1|2|7.5|8|9", "1 2 7.5 -8 -7", "m '-9' 'through' '-7', '1'")]
    [InlineData("-120|.a|8", "-120 -9999 -9997", "m '-9999' 'through' '-9996', '1'")]
    public void A_missing_range_never_takes_in_an_ordinary_value(string values, string expected, string missing)
    {
        var sip = _study.Sip(new TableText("m f1.0 l.", values) { Lists = "l|'1' 'a'|'7' 'b'|'8' 'c'|'9' 'd'", UserCodes = "m '1' '7' '8' '9'" });

        var dip = _study.ToDip(_study.ToAip(sip), DipFormat.Spss);

        Assert.Equal([missing], File.ReadLines(Study.DipFile(dip, "_BRUGERKODE.txt")));
        Assert.All(BothSavFiles(dip), sav => Assert.Equal(expected, string.Join(' ', sav["m"])));
        Assert.Equal("equivalent", StudyComparison.Run(new(sip, dip.Path!)).Outcome);
    }

    [Theory]
    [InlineData(DipFormat.Spss, "f3 f5.3 a4 ymdhms19")]
    [InlineData(DipFormat.Stata, "%3.0f %5.3f %4s %tcCCYY-NN-DD!THH:MM:SS")]
    [InlineData(DipFormat.Sas, "f3. f5.3 $4. e8601dt19.")]
    [InlineData(DipFormat.Csv, "int decimal string datetime")]
    public void Notations_without_a_width_get_the_one_that_the_values_need(DipFormat format, string expected)
    {
        var dip = _study.ToDip(_study.ToAip(_study.Sip(new TableText("a int|b decimal|c string|d e8601dt19.", "-12;1.125;blå;2020-01-31T09:05:00"))), format);

        Assert.Equal(expected, string.Join(' ', File.ReadLines(Study.DipFile(dip, "_VARIABEL.txt")).Select(line => line.Split(' ')[1])));
    }

    [Fact]
    public void A_label_stays_text_in_the_code_list_and_in_every_script()
    {
        const string Label = "Det er Peter's \"`x'\" $y &z. HOST COMMAND=['a']. Og så en hale, der er lang nok til flere stykker";
        var aip = _study.ToAip(_study.Sip(new TableText("a int l.|b int", "1;2") { Lists = $"l|'1' '{Label}'" }));
        var spss = _study.ToDip(aip, DipFormat.Spss);

        Assert.Equal(["a", $"'1' '{Label.Replace("'", "''")}'"], File.ReadLines(Study.DipFile(spss, "_KODELISTE.txt")));
        Assert.All(BothSavFiles(spss), sav => Assert.Equal(Label, Assert.Single(sav.Columns[0].ValueLabels).Label));
        Assert.Contains($"1 = '{Label.Replace("'", "''")}'", File.ReadAllText(Study.DipFile(_study.ToDip(aip, DipFormat.Sas), ".sas")));
        var stata = Assert.Single(File.ReadLines(Study.DipFile(_study.ToDip(aip, DipFormat.Stata), ".do")), line => line.Contains("Peter"));
        Assert.DoesNotMatch("[`$]", stata);
    }

    [Fact]
    public void An_AIP_under_order_1007_is_read_from_its_three_media()
    {
        var aip = Study.Corpus("aip/AVID.SA.18001.1");

        var sav = ReadStat.Read(Study.DipFile(_study.ToDip(aip, DipFormat.Spss), ".sav"));

        Assert.Equal([("AGG", TableRole.Main), ("AMT_kode", TableRole.Codes), ("ART_kode", TableRole.Codes)],
            Styx.Propose(aip).Select(choice => (choice.Name, choice.Role)));
        Assert.Equal([0, 42, 15, 0], sav.Columns.Select(column => column.ValueLabels.Count));
        Assert.Equal(Study.Column(aip, 1, 4), sav["Antal"].Select(value => value.IsMissing ? "" : value.ToString()));
    }

    [Fact]
    public void The_further_types_of_order_1007_are_respelled_or_kept_as_text()
    {
        string[] types = ["DECIMAL(9,2)", "DOUBLE PRECISION", "BOOLEAN", "INTERVAL", "TIMESTAMP", "NATIONAL CHARACTER VARYING(9)"];
        _study.Temp.Write("AVID.SA.7.1/Indices/tableIndex.xml", IndexXml.ToBytes(TableIndex.Write(
            [new AipTable("T", "table1", "", [.. types.Select((type, index) => new AipColumn($"col {index}", type, "", true, ""))], 2)])));
        _study.Temp.Write("AVID.SA.7.1/Tables/table1/table1.xml", """
            <t:table xmlns:t="urn:x"><!-- Older tools write what they like. -->
            <t:row><t:c1> 1.50 </t:c1><t:c2>1.5E-7</t:c2><t:c3>true</t:c3><t:c4>PT1H5S</t:c4><t:c5>2020-01-01T10:00:00Z</t:c5><t:c6><![CDATA[a
            b]]></t:c6></t:row><t:row><t:c2>2e3</t:c2></t:row></t:table>
            """);

        var dip = _study.ToDip(_study.Temp["AVID.SA.7.1"], DipFormat.Csv);

        Assert.Equal(["col_0;col_1;col_2;col_3;col_4;col_5", "1,50;0,00000015;true;01:00:05;2020-01-01T10:00:00Z;a b", ";2000;;;;"],
            File.ReadLines(Study.DipFile(dip, ".csv")));
        Assert.Equal(["dip-proposed", "dip-type", "dip-name", "dip-cleaned"], dip.Findings.Select(finding => finding.Code).Distinct());
    }

    [Theory]
    [InlineData("</table>", "", "xml-malformed")]
    [InlineData("<c8>træthed</c8>", "<c8>træthed</c9>", "xml-malformed")]
    [InlineData("<c8>træthed</c8>", "<c9>træthed</c9>", "avid-table-invalid")]
    [InlineData("</table>", "<row/></table>", "avid-table-invalid")]
    public void A_damaged_table_is_refused_and_leaves_no_DIP(string old, string replacement, string code)
    {
        var aip = _study.Temp.Copy(Study.Corpus("aip/AVID.SA.18999.1"));
        _study.Edit("AVID.SA.18999.1/Tables/table1/table1.xml", old, replacement);

        Assert.Equal(code, Assert.Throws<BadPackageException>(() => _study.ToDip(aip, DipFormat.Spss)).Finding.Code);
        Assert.Empty(Directory.GetFileSystemEntries(_study.Temp["Spss"]));
    }

    [Fact]
    public void A_title_cannot_lead_a_document_out_of_its_folder()
    {
        var aip = _study.Temp.Copy(Study.Corpus("aip/AVID.SA.18999.1"));
        foreach (var (old, title) in new[] { ("Projektbeskrivelse", "../../a"), ("Spørgeskema", "NUL"), ("Protokol", "nul") })
            _study.Edit("AVID.SA.18999.1/Indices/contextDocumentationIndex.xml", old, title);

        var folders = Directory.GetDirectories(Path.Join(_study.ToDip(aip, DipFormat.Csv).Path, "ContextDocumentation"));

        Assert.Equal(["_._.._a", "_NUL", "_nul_2"], folders.Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_title_becomes_a_name_that_every_file_system_takes()
    {
        var aip = _study.Temp.Copy(Study.Corpus("aip/AVID.SA.18999.1"));
        static string Wide(int count) => string.Concat(Enumerable.Repeat("\U00020BB7", count));
        _study.Edit("AVID.SA.18999.1/Indices/contextDocumentationIndex.xml", "Projektbeskrivelse", Wide(70));
        _study.Edit("AVID.SA.18999.1/Indices/contextDocumentationIndex.xml", "Protokol", "Con . 2");

        var folders = Directory.GetDirectories(Path.Join(_study.ToDip(aip, DipFormat.Csv).Path, "ContextDocumentation")).Select(Path.GetFileName).ToList();

        Assert.Contains(Wide(60), folders);
        Assert.Contains("_Con . 2", folders);
    }

    [Theory]
    [InlineData("1.50|blå|2020-01-31T09:05:00", 1, "")]
    [InlineData("1.51|blå|2020-01-31T09:05:00", 1, "compare-value")]
    [InlineData("1.5|bla|2020-01-31T09:05:00", 1, "compare-value")]
    [InlineData("1.5|blå|2020-01-31T09:05:01", 1, "compare-value")]
    [InlineData("|blå|2020-01-31T09:05:00", 1, "compare-value")]
    [InlineData("1.50000000000000000001|blå|2020-01-31T09:05:00", 1, "compare-rounded")]
    [InlineData("1.5|blå|2020-01-31T09:05:00", 0, "compare-rows")]
    [InlineData("1.5|blå|2020-01-31T09:05:00", 2, "compare-rows")]
    public void The_control_of_a_ready_file_notices_what_differs(string values, int rows, string code)
    {
        var sip = _study.Sip(new TableText("a decimal|b string|c datetime", "1.5;blå;2020-01-31T09:05:00"));
        using var source = PackageSource.Open(sip);
        var findings = new FindingList();
        var sav = Study.DipFile(_study.ToDip(_study.ToAip(sip), DipFormat.Spss), ".sav");
        using var control = new StatFileControl(sav, SipTable.ReadAll(source.Tree)[0].Table, [0, 1, 2], "", findings);

        for (var i = 0; i < rows; i++)
            control.Take(new ListedRows([values.Split('|')]).Next()!);
        control.Finish();

        Assert.Equal(code, string.Concat(findings.Select(finding => finding.Code)));
    }

    /// <summary>The ready file, and the one that PSPP makes by running the script.</summary>
    internal static StatTable[] BothSavFiles(ConversionResult dip)
    {
        var script = Study.DipFile(dip, ".sps");
        var folder = Path.GetDirectoryName(script)!;
        Pspp.Run(folder, $"SET LOCALE='UTF-8'.\nINSERT FILE='{Path.GetFileName(script)}'.");
        return [ReadStat.Read(Study.DipFile(dip, ".sav")), ReadStat.Read(Path.Join(folder, "spss_statistikfil.sav"))];
    }
}
