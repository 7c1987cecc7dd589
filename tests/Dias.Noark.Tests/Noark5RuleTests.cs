using Dias.Packages;
using static Dias.Noark.Tests.SampleExtraction;

namespace Dias.Noark.Tests;

public class Noark5RuleTests
{
    private const string Subclass = $"<klasse><systemID>{Id}9</systemID><klasseID>101</klasseID></klasse>";

    private readonly SampleExtraction _sample = new();

    [Fact]
    public void A_sound_extraction_passes_all_54_tests_and_our_two()
    {
        var outcome = _sample.Test(Sample.Official);

        Assert.Empty(outcome.Findings);
        Assert.Equal((56, 54), (outcome.Report.Tests.Count, outcome.Report.Tests.Count(test => test.Id.StartsWith("N5."))));
        Assert.All(outcome.Report.Tests, test => Assert.Equal(TestOutcome.Passed, test.Outcome));
    }

    [Theory]
    [InlineData("N5.03", Structure, "</arkiv>", "")]
    [InlineData("N5.10", About, "mappe</value><properties><property name=\"value\"><value>1", "mappe</value><properties><property name=\"value\"><value>2")]
    [InlineData("N5.12", Structure, "</mappe>", "</mappe>" + Subclass)]
    [InlineData("N5.15", Structure, "<saksstatus>Avsluttet", "<saksstatus>Under behandling")]
    [InlineData("N5.16", About, "registrering</value><properties><property name=\"value\"><value>1", "registrering</value><properties><property name=\"value\"><value>to")]
    [InlineData("N5.17", Structure, "<journalposttype>Inngående dokument</journalposttype>", "")]
    [InlineData("N5.22", Structure, "<journalstatus>Arkivert", "<journalstatus>Journalført")]
    [InlineData("N5.25", Structure, "er ferdigstilt", "er under redigering")]
    [InlineData("N5.27", Structure, "<opprettetDato>2019-03-04", "<opprettetDato>2019-02-30")]
    [InlineData("N5.28", About, "antallDokumentfiler\"><value>1", "antallDokumentfiler\"><value>2")]
    [InlineData("N5.29", Structure, "<format>pdf", "<format>RA-TIFF6")]
    [InlineData("N5.30", Structure, "SHA-256", "CRC-32")]
    [InlineData("N5.30", Document, "søknad", "avslag!")]
    [InlineData("N5.42", Structure, "<!--folder-->", "<skjerming><tilgangsrestriksjon>Personvern</tilgangsrestriksjon></skjerming>")]
    [InlineData("N5.42", About, "Informasjon\"><value>false", "Informasjon\"><value>true")]
    [InlineData("N5.44", Structure, "<!--folder-->", "<kassasjon><kassasjonsvedtak>Kasseres</kassasjonsvedtak></kassasjon>")]
    [InlineData("N5.45", Structure, "<!--description-->", "<utfoertKassasjon><kassertAv>Arkivet</kassertAv></utfoertKassasjon>")]
    [InlineData("N5.47", Structure, ObjectId, "AAAAAAAA-0000-4000-8000-000000000007")]
    [InlineData("N5.48", Structure, "<!--folder-->", $"<referanseArkivdel>{ClassId}</referanseArkivdel>")]
    [InlineData("N5.51", Structure, "<!--folder-->", $"<referanseSekundaerKlassifikasjon>{NobodysId}</referanseSekundaerKlassifikasjon>")]
    [InlineData("N5.59", Public, "<antallJournalposter>1", "<antallJournalposter>2")]
    [InlineData("N5.59", Public, "</journalregistrering>", "</journalregistrering><journalregistrering><saksmappe>2</saksmappe></journalregistrering>")]
    [InlineData("N5.60", Running, "<journaldato>2019", "<journaldato>2018")]
    [InlineData("N5.60", Structure, "<journaldato>2019", "<journaldato>2018")]
    [InlineData("N5.63", Structure, "<tittel>Brygge</tittel>", "<tittel/>")]
    [InlineData("N5.63", Structure, "<tittel>Brygge", "<tittel>\n ")]
    [InlineData("N5.02", About, "SHA-256", "")]
    [InlineData("N5.02", About, "SUM(arkivstruktur.xml)", "")]
    [InlineData("N5.02", About, "SUM(arkivstruktur.xsd)", "SUM(endringslogg.xsd)")]
    [InlineData("noark-journal-reference", Running, EntryId, NobodysId)]
    public void One_fault_fails_its_own_test_and_no_other(string code, string file, string old, string replacement)
    {
        _sample.Edit(file, old, replacement);

        var outcome = _sample.Test();

        Assert.Equal([code], outcome.Errors);
        Assert.Equal(TestOutcome.Failed, outcome[code].Outcome);
    }

    [Theory]
    [InlineData("N5.32", Structure, "dokumenter/søknad 1.pdf", @"Dokumenter\SØKNAD 1.PDF")]
    [InlineData("N5.32", Structure, "søknad 1.pdf", "s%C3%B8knad%201.pdf")]
    [InlineData("N5.30", Structure, "<filstoerrelse>", "<filstoerrelse>9")]
    [InlineData("N5.62", Changes, FolderId, NobodysId)]
    [InlineData("N5.63", Running, "<tittel>Brygge", "<tittel>")]
    [InlineData("N5.29", Structure, "<format>pdf", "<format>fmt/99999")]
    [InlineData("N5.03", About, "<value>5.0", "<value>ukjent")]
    [InlineData("noark-document-format", Structure, "<format>pdf", "<format>fmt/354")]
    public void A_harmless_departure_is_a_warning(string code, string file, string old, string replacement)
    {
        _sample.Edit(file, old, replacement);

        var finding = Assert.Single(_sample.Test().Faults);

        Assert.Equal((code, FindingLevel.Warning), (finding.Code, finding.Level));
    }

    [Theory]
    [InlineData("<format>pdf", "<format>RA-PDF")]
    [InlineData("<format>pdf", "<format>PDF/A-1b")]
    [InlineData("<format>pdf", "<format>application/pdf")]
    [InlineData("<format>pdf", "<format>fmt/18")]
    [InlineData("<saksstatus>Avsluttet", "<saksstatus> <![CDATA[Ut]]>g&#229;r ")]
    [InlineData("<!--folder-->", $"<referanseArkivdel>{SeriesId}</referanseArkivdel><referanseSekundaerKlassifikasjon>{ClassId}</referanseSekundaerKlassifikasjon>")]
    [InlineData("<!--folder-->", $"<virksomhetsspesifikkeMetadata><mappe><systemID>{FolderId}</systemID><skjerming a='1'/></mappe></virksomhetsspesifikkeMetadata>")]
    public void Another_way_to_say_the_same_is_no_fault(string old, string replacement)
    {
        _sample.Edit(Structure, old, replacement);

        Assert.Empty(_sample.Test().Faults);
    }

    [Fact]
    public void A_class_with_subclasses_may_not_hold_registrations()
    {
        _sample.Edit(Structure, "</mappe></klasse>", $"</mappe></klasse><klasse>{Subclass}<registrering>{Created}</registrering></klasse>");

        Assert.Equal(["N5.16", "N5.19"], _sample.Test().Errors);
    }

    [Theory]
    [InlineData(Structure, "N5.01")]
    [InlineData(About, "N5.01")]
    [InlineData("endringslogg.xsd", "N5.01")]
    [InlineData(Changes, "N5.01 N5.61")]
    [InlineData(Document, "N5.28 N5.32")]
    public void A_missing_file_is_an_error(string file, string codes)
    {
        _sample.Files.Remove(file);

        Assert.Equal(codes.Split(' '), _sample.Test().Errors);
    }

    [Fact]
    public void A_document_that_nothing_refers_to_is_an_error_but_a_file_managers_litter_is_not()
    {
        _sample["dokumenter/.DS_Store"] = "x";
        Assert.Empty(_sample.Test().Errors);

        _sample["dokumenter/glemt.pdf"] = "";
        var outcome = _sample.Test();

        Assert.Equal(["N5.28", "N5.33"], outcome.Errors);
        Assert.Equal("dokumenter/glemt.pdf", outcome.Faults.Single(finding => finding.Code == "N5.64").Path);
    }

    [Theory]
    [InlineData("arkivstruktur.xsd", FindingLevel.Warning)]
    [InlineData(Structure, FindingLevel.Error)]
    public void Changed_line_ends_are_forgiven_in_a_schema_only(string file, FindingLevel level)
    {
        _sample.Seal();
        _sample[file] = _sample[file].ReplaceLineEndings("\r\n");

        var finding = Assert.Single(_sample.Test().Faults);

        Assert.Equal(("N5.02", level, file), (finding.Code, finding.Level, finding.Path));
        Assert.Contains("line ends", finding.Message);
    }

    [Theory]
    [InlineData("Kaier", FindingLevel.Warning)]
    [InlineData("Veier", FindingLevel.Error)]
    public void A_classification_system_may_be_repeated_only_unchanged(string title, FindingLevel level)
    {
        _sample.Edit(Structure, "</arkivdel>", $"</arkivdel><arkivdel>{SystemStart.Replace("Kaier", title)}</klasse></klassifikasjonssystem></arkivdel>");

        var finding = _sample.Test().Faults.Single(finding => finding.Details!["systemID"] == ClassId);

        Assert.Equal(("N5.47", level), (finding.Code, finding.Level));
    }

    [Fact]
    public void With_a_soft_break_the_journals_may_hold_other_entries()
    {
        _sample.Edit(About, "skarpt", "mykt");
        _sample.Edit(Structure, "<journaldato>2019", "<journaldato>2018");
        _sample.Edit(Structure, EntryId, NobodysId);

        var outcome = _sample.Test();

        Assert.Empty(outcome.Errors);
        Assert.Equal(["noark-journal-reference"], outcome.Warnings);
    }

    [Theory]
    [InlineData("GIF89a\x01\0\x01\0\0\0\0;", "Graphics Interchange")]
    [InlineData("%PDF-1.4\nsøk", "cut short")]
    public void A_document_that_is_not_of_its_stated_format_is_reported_with_its_unit(string content, string expected)
    {
        _sample[Document] = content;

        var finding = _sample.Test().Faults.Single(finding => finding.Code == "noark-document-format");

        Assert.Equal((Document, ObjectId), (finding.Path, finding.Details!["systemID"]));
        Assert.Contains(expected, finding.Message);
    }

    [Fact]
    public void A_checksum_of_another_algorithm_is_verified()
    {
        var md5 = Convert.ToHexString(System.Security.Cryptography.MD5.HashData(_sample.Files[Document]));
        _sample.Edit(Structure, $"{Checksum.Of(_sample.Files[Document])}</sjekksum><sjekksumAlgoritme>SHA-256", $"{md5}</sjekksum><sjekksumAlgoritme>md5");
        Assert.Empty(_sample.Test().Faults);

        _sample.Edit(Document, "s", "S");

        Assert.Equal(["N5.30"], _sample.Test().Errors);
    }

    [Fact]
    public void The_counting_tests_count()
    {
        _sample.Edit(Structure, "<!--folder-->",
            "<part>a</part><sakspart>b</sakspart><merknad>c</merknad><gradering><gradering>B</gradering></gradering><mappe><tittel>Tom</tittel></mappe>");
        _sample.Edit(Structure, "</registrering>", "<avskrivning><avskrivningsmaate>Besvart</avskrivningsmaate></avskrivning><dokumentflyt>d</dokumentflyt></registrering>");
        _sample.Edit(Structure, "</klassifikasjonssystem>",
            $"{Subclass}</klassifikasjonssystem><klassifikasjonssystem><klasse><tittel>Sekundær</tittel></klasse></klassifikasjonssystem>");
        _sample.Edit(Structure, "</dokumentobjekt>", $"</dokumentobjekt><dokumentobjekt><referanseDokumentfil>{Document}</referanseDokumentfil></dokumentobjekt>");

        var outcome = _sample.Test();

        (string Id, int Total)[] expected =
        [
            ("N5.07", 2), ("N5.08", 3), ("N5.09", 1), ("N5.10", 2), ("N5.13", 1), ("N5.14", 1), ("N5.20", 0), ("N5.21", 0), ("N5.26", 2), ("N5.34", 1),
            ("N5.35", 2), ("N5.36", 1), ("N5.39", 1), ("N5.40", 1), ("N5.41", 1), ("N5.43", 1), ("N5.61", 1),
        ];
        Assert.All(expected, count => Assert.StartsWith($"Total: {count.Total}.", outcome[count.Id].Summary));
        Assert.Equal("Created: 2019-03-04 – 2019-03-04.", outcome["N5.27"].Summary);
    }
}
