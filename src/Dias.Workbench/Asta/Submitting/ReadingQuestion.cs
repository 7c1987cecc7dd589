using Dias.Asta.StatFiles;

namespace Dias.Workbench.Asta;

/// <summary>Something that a file can leave open, and how the answer goes into the options. An empty answer leaves it to the file.</summary>
/// <param name="Option">As a <c>stat-ambiguous</c> finding names it.</param>
/// <param name="Text">The question.</param>
/// <param name="Answers">None, if the answer is typed.</param>
/// <param name="Get">The answer that the options hold.</param>
/// <param name="Set">The options with another answer.</param>
internal sealed record ReadingQuestion(
    string Option, string Text, (string Value, string Text)[] Answers, Func<StatReadOptions, object?> Get, Func<StatReadOptions, string?, StatReadOptions> Set)
{
    public static IReadOnlyList<ReadingQuestion> All =>
    [
        new("--encoding", T["Character encoding"],
            [("utf-8", "UTF-8"), ("windows-1252", "Windows-1252"), ("iso-8859-15", "ISO 8859-15"), ("ibm865", "DOS 865"), ("ibm850", "DOS 850"), ("macintosh", "Mac Roman")],
            options => options.Encoding, (options, answer) => options with { Encoding = answer }),
        new("--separator", T["Between fields"], [(";", T["Semicolon"]), (",", T["Comma"]), ("\t", T["Tab"]), ("|", T["Vertical bar"])],
            options => options.Separator, (options, answer) => options with { Separator = answer?[0] }),
        new("--decimal-mark", T["Decimal mark"], [(",", T["Comma"]), (".", T["Point"])],
            options => options.DecimalMark, (options, answer) => options with { DecimalMark = answer?[0] }),
        new("--date-order", T["Order in dates"], [($"{DateOrder.DayMonthYear}", T["Day first"]), ($"{DateOrder.MonthDayYear}", T["Month first"])],
            options => options.DateOrder, (options, answer) => options with { DateOrder = Enum.TryParse<DateOrder>(answer, out var order) ? order : null }),
        new("--header-line", T["Line with the names (0 if none)"], [],
            options => options.HeaderLine, (options, answer) => options with { HeaderLine = ushort.TryParse(answer, out var line) ? line : null }),
        new("--member", T["Data set in the file"], [], options => options.Member, (options, answer) => options with { Member = answer }),
    ];

    /// <summary>Whether it can matter for a format. Of a file that could not be read, anything may.</summary>
    public bool AppliesTo(string? format) => format is null || Option == "--encoding" || format == (Option == "--member" ? "xpt" : "csv");
}
