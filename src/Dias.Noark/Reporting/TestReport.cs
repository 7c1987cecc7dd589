using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.Noark;

/// <param name="Key">Its name in JSON, which scripts depend on.</param>
internal sealed record Count(string Key, Words Name, long Value)
{
    public Count(string key, string english, string norwegian, long value) : this(key, new Words(english, norwegian), value)
    {
    }
}

/// <summary>The result of a content type's tests, and the documents that present it.</summary>
internal sealed record TestReport(IContentType Type, string? Version, Description About, IReadOnlyList<Count> Counts, IReadOnlyList<TestRecord> Tests)
{
    private const int MostNotesInSummary = 5;

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public IEnumerable<Finding> Findings => Tests.SelectMany(test => test.Findings);

    /// <summary>Hands the findings to the context, and gives the report as the depot wants it.</summary>
    public ContentReport Deliver(CheckContext context)
    {
        context.Findings.AddRange(Findings);
        var time = context.Clock.GetUtcNow().UtcDateTime;
        return new ContentReport([.. Tests.Select(test => new TestResult(test.Test.Id, test.Test.Name.English, test.Outcome, Summary(test, Words.EnglishTag)))])
        {
            Counts = Counts.ToDictionary(count => count.Key, count => count.Value),
            Documents =
            [
                new ReportFile($"{Type.Id}-report.nb.html", new HtmlReport(this, Words.NorwegianTag).Write(time)),
                new ReportFile($"{Type.Id}-report.en.html", new HtmlReport(this, Words.EnglishTag).Write(time)),
                new ReportFile($"{Type.Id}-report.json", JsonSerializer.SerializeToUtf8Bytes(ToJson(time), Readable)),
            ],
        };
    }

    /// <summary>A line for a table or the operations log.</summary>
    public static string Summary(TestRecord test, string language)
    {
        var notes = test.Notes.Take(MostNotesInSummary).Select(note => note.In(language)).ToList();
        if (test.Notes.Count > MostNotesInSummary)
            notes.Add("…");
        if (test.Findings.Count > 0)
            notes.Add($"{new Words("Findings", "Funn").In(language)}: {test.Findings.Count}.");
        return SafeText.Line(string.Join(' ', notes));
    }

    public static bool HasMoreThanSummary(TestRecord test) => test.Notes.Count > MostNotesInSummary;

    private JsonObject ToJson(DateTime time) => new()
    {
        ["contentType"] = Type.Id,
        ["version"] = Version is null ? null : SafeText.Line(Version),
        ["tested"] = SafeXml.Time(time),
        ["verdict"] = Findings.Verdict().ToText(),
        ["title"] = About.Title,
        ["creator"] = About.Creator,
        ["startDate"] = About.StartDate,
        ["endDate"] = About.EndDate,
        ["counts"] = new JsonObject(Counts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value))),
        ["tests"] = Array(Tests, test => new JsonObject
        {
            ["id"] = test.Test.Id,
            ["name"] = ToJson(test.Test.Name),
            ["outcome"] = JsonNamingPolicy.KebabCaseLower.ConvertName(test.Outcome.ToString()),
            ["notes"] = Array(test.Notes, ToJson),
            ["charts"] = Array(test.Charts, chart => new JsonObject
            {
                ["title"] = ToJson(chart.Title),
                ["rows"] = Array(chart.Rows, row => new JsonObject { ["name"] = SafeText.Line(row.Name), ["count"] = row.Value }),
            }),
            ["findings"] = Array(test.Findings, ToJson),
        }),
    };

    private static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode> convert) => [.. items.Select(convert)];

    private static JsonObject ToJson(Words words) =>
        new() { [Words.EnglishTag] = SafeText.Line(words.English), [Words.NorwegianTag] = SafeText.Line(words.Norwegian) };

    private static JsonObject ToJson(Finding finding) => new()
    {
        ["level"] = finding.Level.ToString().ToLowerInvariant(),
        ["path"] = finding.Path,
        ["line"] = finding.Line,
        [TestLog.SystemIdKey] = finding.Details?.GetValueOrDefault(TestLog.SystemIdKey),
        [TestLog.SubjectKey] = finding.Details?.GetValueOrDefault(TestLog.SubjectKey),
        ["message"] = ToJson(HtmlReport.Message(finding)),
    };
}
