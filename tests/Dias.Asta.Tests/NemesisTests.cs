using System.Text;
using Dias.Packages;

namespace Dias.Asta.Tests;

public sealed class NemesisTests : IDisposable
{
    private const string Metadata = "FD.20000/Data/table1/table1.txt";
    private const string Data = "FD.20000/Data/table1/table1.csv";

    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public void Every_case_of_the_corpus_gets_its_verdict_codes_and_status()
    {
        static List<string> Expand(string codes) =>
            [.. codes.Split(' ').Where(code => code != "-").Select(code => code.Split('*'))
                .SelectMany(code => Enumerable.Repeat(code[0], code is [_, var times] ? int.Parse(times) : 1)).Order()];
        var cases = File.ReadLines(Study.Corpus("expected.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();
        Assert.NotEmpty(cases);
        Assert.All(cases, row =>
        {
            var (status, errors, hints, astaCodes, byTheOrder) = (row[1], row[2], row[3], row[4], row[5]);
            var result = Nemesis.Test(Study.Corpus(row[0]), Study.WithSchemas);
            var refusals = result.Findings.Where(IsRefusal).ToList();
            Assert.Equal(byTheOrder switch { "-" => Expand(errors), "valid" => [], _ => Expand(byTheOrder["invalid ".Length..]) },
                Codes(result, FindingLevel.Error).Order());
            Assert.Equal(Expand(hints), result.Findings.Except(refusals).Where(finding => finding.Level == FindingLevel.Warning)
                .Select(finding => finding.Code).Order());
            Assert.Equal(byTheOrder == "valid" ? [errors[..9]] : [], refusals.Select(finding => finding.Code));
            if (byTheOrder != "-")
                return;
            Assert.Equal(status, result.Status.ToString().ToLowerInvariant());
            Assert.Equal(Expand(astaCodes), result.Findings.Where(finding => finding.Details is not null)
                .Select(finding => finding.Details!.GetValueOrDefault("astaCode", "uncoded")).Order());
        });
    }

    [Theory]
    [InlineData(Metadata, "DATAFILNAVN\r\nPersoner\r\n\r\nDATAFILBESKRIVELSE", "DATAFILBESKRIVELSE\r\nPersoner\r\n\r\nDATAFILNAVN", "MET-04")]
    [InlineData(Metadata, "id a5\r\n", "id a5\r\n\r\n", "MET-05")]
    [InlineData(Metadata, "Personer", "constraints", "MET-08")]
    [InlineData(Metadata, "NØGLEVARIABEL\r\nid", "NØGLEVARIABEL\r\n1d", "MET-10")]
    [InlineData(Metadata, "REFERENCE\r\n", "REFERENCE\r\nPersoner 'id' 'id' 'id'\r\n", "MET-12")]
    [InlineData(Metadata, "REFERENCE\r\n", "REFERENCE\r\nPersoner 'nr' 'id'\r\n", "MET-16")]
    [InlineData(Metadata, "REFERENCE\r\n", "REFERENCE\r\nPersoner 'id' 'tekst'\r\n", "GAP-05")]
    [InlineData(Metadata, "tekst a20", "tekst", "MET-17")]
    [InlineData(Metadata, "tekst a20", "tekst A20", "MET-21")]
    [InlineData(Metadata, "tekst 'Tekst'", "tekst 'Tekst'\r\nnr 'Nummer'", "MET-24")]
    [InlineData(Metadata, "'2' 'Kvinde'", "2 Kvinde", "MET-29")]
    [InlineData(Metadata, "koen '9'", "koen ''", "MET-39")]
    [InlineData(Metadata, "'9'", "'x'", "MET-41")]
    [InlineData(Data, "id;koen", "id;kon", "DAT-03")]
    [InlineData(Data, "61.5", "6e1", "DAT-10")]
    [InlineData(Data, "61.5", "61.", "DAT-10")]
    [InlineData(Data, ";2020-02-29;", ";2021-02-29;", "DAT-13")]
    [InlineData(Data, "b;2", "a;2", "GAP-04")]
    [InlineData(Data, ";to", ";t\uE000", "GAP-03")]
    [InlineData(Data, ";to\r\n", ";to\r\n\r\n", "DAT-05")]
    [InlineData("FD.20000/Indices/archiveIndex.xml", "<regionNum>false", "<regionNum>no", "GAP-01")]
    public void One_change_gives_one_error(string file, string old, string replacement, string code)
    {
        var sip = _study.Sip();
        _study.Edit(file, old, replacement);

        Assert.Equal([$"S9-{code}"], Codes(Nemesis.Test(sip, Study.WithSchemas), FindingLevel.Error));
    }

    [Theory]
    [InlineData("Indices/notes.txt", "STR-06")]
    [InlineData("ContextDocumentation/notes.txt", "STR-11")]
    [InlineData("ContextDocumentation/docCollection1/02/1.tif", "STR-12")]
    [InlineData("ContextDocumentation/docCollection1/1/page.tif", "STR-15")]
    [InlineData("Data/notes.txt", "STR-20")]
    [InlineData("Data/table3/table3.csv", "STR-22 STR-21")]
    [InlineData("Data/table1/.DS_Store", "")]
    public void A_stray_file_is_reported_unless_it_is_litter(string path, string codes)
    {
        var sip = _study.Sip();
        _study.Temp.Write($"FD.20000/{path}", "x");

        Assert.Equal(codes, string.Join(' ', Codes(Nemesis.Test(sip, Study.WithSchemas), FindingLevel.Error)).Replace("S9-", ""));
    }

    [Theory]
    [InlineData("ContextDocumentation/docCollection1/1/1.tif", "S9-STR-14")]
    [InlineData("Data/table1", "S9-STR-19")]
    public void An_empty_folder_is_reported(string removed, string code)
    {
        var sip = _study.Sip();
        Disk.Delete(Path.Join(sip, removed));

        Assert.Equal([code], Codes(Nemesis.Test(sip, Study.WithSchemas), FindingLevel.Error));
    }

    [Theory]
    [InlineData("x int", "2147483648", "DAT-08")]
    [InlineData("x int", "\"5\"", "DAT-07")]
    [InlineData("x decimal", "79228162514264337593543950336", "DAT-11")]
    [InlineData("x date", "0099-01-01", "DAT-13")]
    [InlineData("x datetime", "2020-03-29T02:30:00", "DAT-16")]
    [InlineData("x datetime", "2020-01-01T10:00:00|2;01-jan-2020 10:00:00", "DAT-17")]
    [InlineData("_x int", "1", "MET-19")]
    public void What_only_ASTA_refuses_is_a_warning(string variable, string value, string code)
    {
        var result = Nemesis.Test(_study.Sip(new TableText($"n int|{variable}", $"1;{value}")), Study.WithSchemas);

        Assert.Equal(SipStatus.Passed, result.Status);
        Assert.Equal($"S9-{code}", Assert.Single(result.Findings, IsRefusal).Code);
    }

    [Fact]
    public void Two_tables_of_one_name_and_a_table_without_rows_are_errors_that_do_not_interrupt()
    {
        var result = Nemesis.Test(_study.Sip(new("a int|b int", "1;2"), new("a int|b int", "")), Study.WithSchemas);

        Assert.Equal(["S9-MET-09", "S9-GAP-10"], Codes(result, FindingLevel.Error));
        Assert.Equal(SipStatus.Errors, result.Status);
    }

    [Theory]
    [InlineData(Data, "latin1", "Windows-1252")]
    [InlineData(Metadata, "latin1", "Windows-1252")]
    [InlineData(Data, "utf-16", "UTF-16")]
    [InlineData(Metadata, "utf-16", "UTF-16")]
    public void Another_encoding_is_named_as_the_cause(string file, string encoding, string cause)
    {
        var sip = _study.Sip(new TableText("a int|b string", "1;blå"));
        File.WriteAllText(_study.Temp[file], File.ReadAllText(_study.Temp[file]), Encoding.GetEncoding(encoding));

        var error = Assert.Single(Nemesis.Test(sip, Study.WithSchemas).Findings, finding => finding.Level == FindingLevel.Error);

        Assert.Equal("S9-GAP-02", error.Code);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("limit-40-errors", FindingLevel.Error, 40)]
    [InlineData("limit-100-hints", FindingLevel.Warning, 100)]
    public void The_limits_can_be_lifted(string name, FindingLevel level, int limit)
    {
        var sip = Study.Corpus($"cases/{name}/FD.20000");
        var rows = File.ReadLines(Path.Join(sip, "Data/table1/table1.csv")).Count() - 1;

        Assert.True(rows > limit);
        Assert.Contains(Nemesis.Test(sip, Study.WithSchemas).Findings, finding => finding.Code == "findings-limited");
        Assert.Equal(rows, Codes(Nemesis.Test(sip, Study.WithSchemas with { AllFindings = true }), level).Count());
    }

    [Fact]
    public void Repeated_keys_are_found_however_they_are_spelled_and_however_many_passes_it_takes()
    {
        var rows = string.Join('|', Enumerable.Range(1, 50).Reverse().Select(key => $"{key};1")) + "|007;1.0|1;23|12;3";
        using var sip = PackageSource.Open(_study.Sip(new TableText("a int|b decimal", rows) { Key = "a b" }));
        var table = SipTable.ReadAll(sip.Tree)[0];
        var log = new FaultLog("", unlimited: false);
        var keys = new KeyTest(table.Table, log, mostInMemory: 8);
        using (var lines = new DataLines(table.Files.Data))
        {
            for (lines.Next(); lines.Next();)
                keys.Add(lines);
        }

        keys.FindRepeats(table.Files.Data, default);

        Assert.Equal(52, Assert.Single(log.Findings).Line);
    }

    [Fact]
    public void Without_the_schemas_the_indices_are_not_checked()
    {
        var result = Nemesis.Test(Study.Corpus("sip/FD.18999"), new CheckContext(SchemaLibrary.None));

        Assert.Equal(2, result.Findings.Count(finding => finding.IsNotChecked));
        Assert.Equal(TestOutcome.NotChecked, result.Stages[0].Outcome);
        Assert.DoesNotContain("fully tested", result.Summary);
    }

    [Fact]
    public void The_log_gives_the_number_the_clause_and_both_languages_and_keeps_values_as_text()
    {
        var log = Encoding.UTF8.GetString(Nemesis.Test(_study.Sip(new TableText("a int|b int", "1;<script>")), Study.WithSchemas).ToLog().Bytes);

        Assert.All(["Interrupted", "S9-DAT-07", "15710", "fig. 9.6", "Write plain digits", "Skriv kun cifre", "&lt;script&gt;"], text =>
            Assert.Contains(text, log));
    }

    [Fact]
    public void Mutated_table_files_give_findings_and_what_passes_converts()
    {
        var (sip, random) = (_study.Sip(), new Random(9));
        var converted = 0;
        for (var round = 0; round < 200; round++)
        {
            var path = _study.Temp[round % 2 == 0 ? Metadata : Data];
            var original = File.ReadAllBytes(path);
            var mutated = original.ToList();
            mutated.RemoveRange(random.Next(mutated.Count - 3), random.Next(3));
            mutated.Insert(random.Next(mutated.Count), "'\";.$ \n0a-"u8[random.Next(10)]);
            File.WriteAllBytes(path, [.. mutated]);

            var result = Athena.Convert(new AipRequest(sip, _study.Temp["out"]) { AcceptErrors = true, Overwrite = true }, Study.WithSchemas);

            Assert.All(result.Findings.Where(finding => finding.Level == FindingLevel.Error), error => Assert.StartsWith("S9-", error.Code));
            converted += result.Succeeded ? 1 : 0;
            File.WriteAllBytes(path, original);
        }
        Assert.InRange(converted, 1, 199);
    }

    private static bool IsRefusal(Finding finding) => finding.Details?.ContainsKey(Nemesis.AstaRefusesDetail) == true;

    private static IEnumerable<string> Codes(SipTestResult result, FindingLevel level) =>
        result.Findings.Where(finding => finding.Level == level).Select(finding => finding.Code);
}
