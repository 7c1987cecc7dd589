using Dias.Packages;

namespace Dias.Noark;

/// <summary>The report for people, in one language: verdict, counts, the list of tests, findings by test, and charts.</summary>
internal sealed class HtmlReport(TestReport report, string language)
{
    public static Words Message(Finding finding) => new(finding.Message, finding.Details?.GetValueOrDefault(TestLog.NorwegianKey) ?? finding.Message);

    public byte[] Write(DateTime time)
    {
        var html = new HtmlDocument($"{Say("Test report", "Testrapport")}: {report.Type.Name}", language);
        WriteFacts(html, time);
        html.Heading(Say("Counts", "Antall")).Facts(report.Counts.Select(count => (count.Name.In(language), (object?)count.Value)));
        WriteFindings(html);
        html.Heading(Say("Tests", "Tester")).Table(
            ["Test", Say("Name", "Navn"), Say("Outcome", "Utfall"), Say("Summary", "Sammendrag")],
            report.Tests.Select(test => new object[] { test.Test.Id, test.Test.Name.In(language), Name(test.Outcome), TestReport.Summary(test, language) }));
        WriteAnalyses(html);
        return html.ToBytes();
    }

    private void WriteFacts(HtmlDocument html, DateTime time) => html.Facts(
        (Say("Verdict", "Resultat"), Name(report.Findings.Verdict())),
        (Say("Title", "Tittel"), report.About.Title),
        (Say("Creator", "Arkivskaper"), report.About.Creator),
        (Say("Period", "Periode"), (report.About.StartDate ?? report.About.EndDate) is null ? null : $"{report.About.StartDate} – {report.About.EndDate}"),
        ("System", report.About.SourceSystem),
        (Say("Version", "Versjon"), report.Version),
        (Say("Tested", "Testet"), time));

    private void WriteFindings(HtmlDocument html)
    {
        html.Heading(Say("Findings", "Funn"));
        if (!report.Findings.Any())
            html.Paragraph(Say("There are none.", "Ingen funn."));
        foreach (var test in report.Tests.Where(test => test.Findings.Count > 0).OrderByDescending(test => test.Findings[0].Level))
        {
            var (key, heading) = report.Type is Noark5Content ? (TestLog.SystemIdKey, "systemID") : (TestLog.SubjectKey, Say("Field", "Felt"));
            html.Heading($"{test.Test.Id} {test.Test.Name.In(language)}", 3).Table(
                [Say("Level", "Nivå"), Say("File", "Fil"), Say("Line", "Linje"), heading, Say("Message", "Melding")],
                test.Findings.Select(finding =>
                    new object?[] { Name(finding.Level), finding.Path, finding.Line, finding.Details?.GetValueOrDefault(key), Message(finding).In(language) }));
        }
    }

    private void WriteAnalyses(HtmlDocument html)
    {
        var tests = report.Tests.Where(test => test.Charts.Count > 0 || TestReport.HasMoreThanSummary(test)).ToList();
        if (tests.Count > 0)
            html.Heading(Say("Analyses", "Analyser"));
        foreach (var test in tests)
        {
            html.Heading($"{test.Test.Id} {test.Test.Name.In(language)}", 3);
            foreach (var note in test.Notes)
                html.Paragraph(note.In(language));
            foreach (var chart in test.Charts)
            {
                if (chart.Title != test.Test.Name)
                    html.Heading(chart.Title.In(language), 4);
                html.Bars([.. chart.Rows.Select(row => (row.Name.Length > 0 ? row.Name : Say("(empty)", "(tom)"), row.Value))]);
            }
        }
    }

    private string Say(string english, string norwegian) => new Words(english, norwegian).In(language);

    private string Name(Verdict verdict) => verdict switch
    {
        Verdict.Valid => Say("Valid", "Gyldig"),
        Verdict.ValidWithWarnings => Say("Valid, with warnings", "Gyldig, med advarsler"),
        _ => Say("Invalid", "Ugyldig"),
    };

    private string Name(TestOutcome outcome) => outcome switch
    {
        TestOutcome.Passed => Say("Passed", "Bestått"),
        TestOutcome.Warning => Say("Warning", "Advarsel"),
        TestOutcome.Failed => Say("Failed", "Ikke bestått"),
        _ => Say("Not checked", "Ikke kontrollert"),
    };

    private string Name(FindingLevel level) => level switch
    {
        FindingLevel.Error => Say("Error", "Feil"),
        FindingLevel.Warning => Say("Warning", "Advarsel"),
        _ => Say("Note", "Merknad"),
    };
}
