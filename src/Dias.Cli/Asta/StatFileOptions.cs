using System.CommandLine;
using Dias.Asta.StatFiles;

namespace Dias.Cli;

/// <summary>The options of every command that reads statistics files. They answer what a file leaves open.</summary>
internal sealed class StatFileOptions
{
    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The encoding of the files' text, such as windows-1252 or ibm865.", HelpName = "name" };
    private readonly Option<string> _catalog = new("--catalog") { Description = "SAS: the .sas7bcat file with the value labels.", HelpName = "file" };
    private readonly Option<string> _member = new("--member") { Description = "SAS: the data set to read from a transport file with several.", HelpName = "name" };
    private readonly Option<string> _separator = new("--separator") { Description = "CSV: one character, or comma, semicolon or tab.", HelpName = "character" };
    private readonly Option<string> _decimalMark = new("--decimal-mark") { Description = "CSV: the decimal mark.", HelpName = "point|comma" };
    private readonly Option<string> _dateOrder = new("--date-order") { Description = "CSV: how to read a date such as 03/04/2020.", HelpName = "dmy|mdy" };
    private readonly Option<int?> _headerLine = new("--header-line") { Description = "CSV: the line that names the columns; 0 if none does.", HelpName = "number" };
    private readonly Option<string[]> _text = new("--text") { Description = "CSV: keep this column as text. Can be repeated.", HelpName = "column" };

    public IEnumerable<Symbol> Symbols => [_encoding, _catalog, _member, _separator, _decimalMark, _dateOrder, _headerLine, _text];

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
