using System.CommandLine;
using Dias.Asta.StatFiles;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The options of every command that reads statistics files. They answer what a file leaves open.</summary>
internal sealed class StatFileOptions
{
    private readonly Option<string> _encoding =
        Text("--encoding", "The encoding of the files' text, such as windows-1252 or ibm865.", "name");
    private readonly Option<string> _catalog = Text("--catalog", "SAS: the .sas7bcat file with the value labels.", "file");
    private readonly Option<string> _member = Text("--member", "SAS: the data set to read from a transport file with several.", "name");
    private readonly Option<string> _separator = Text("--separator", "CSV: one character, or comma, semicolon or tab.", "character");
    private readonly Option<string> _decimalMark = Text("--decimal-mark", "CSV: the decimal mark.", "point|comma");
    private readonly Option<string> _dateOrder = Text("--date-order", "CSV: how to read a date such as 03/04/2020.", "dmy|mdy");
    private readonly Option<int?> _headerLine = Number("--header-line", "CSV: the line that names the columns; 0 if none does.", "number");
    private readonly Option<string[]> _text = Texts("--text", "CSV: keep this column as text. Can be repeated.", "column");

    public IEnumerable<Symbol> All => [_encoding, _catalog, _member, _separator, _decimalMark, _dateOrder, _headerLine, _text];

    public StatReadOptions Read(Invocation run) => new()
    {
        Encoding = run.Get(_encoding),
        Catalog = run.Get(_catalog),
        Member = run.Get(_member),
        Separator = run.Get(_separator) switch
        {
            null => null,
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            [var character] => character,
            var other => throw new UsageException($"--separator takes one character, or comma, semicolon or tab, not '{other}'."),
        },
        DecimalMark = run.Get(_decimalMark) switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            var other => throw new UsageException($"--decimal-mark takes point or comma, not '{other}'."),
        },
        DateOrder = run.Get(_dateOrder) switch
        {
            null => null,
            "dmy" => DateOrder.DayMonthYear,
            "mdy" => DateOrder.MonthDayYear,
            var other => throw new UsageException($"--date-order takes dmy or mdy, not '{other}'."),
        },
        HeaderLine = run.Get(_headerLine) is not < 0 and var line ? line : throw new UsageException("--header-line takes a line's number, or 0."),
        TextColumns = run.Get(_text) ?? [],
    };
}
