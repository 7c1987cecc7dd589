using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Asta;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal sealed class ToDipCommand
{
    private readonly Argument<string> _aip = Word("aip", "An AVID package: its first medium, or a folder or archive with all media.");
    private readonly Option<string> _format = Text("--format", "The program that it is for.", "spss|stata|sas|csv");
    private readonly Option<string[]> _media = Texts("--medium", "A medium that lies elsewhere. Can be repeated.", "path");
    private readonly Option<bool> _propose = Flag("--propose", "Only list what each table would become.");
    private readonly Option<string[]> _main = Texts("--main", "Make this a main table. Can be repeated.", "table");
    private readonly Option<string[]> _codes = Texts("--code-table", "Make this a code table. Can be repeated.", "table[:code:label]");
    private readonly Option<string[]> _drop = Texts("--drop", "Leave out a table or a column. Can be repeated.", "table[:column]");
    private readonly ConversionOutput _output = new();

    public void Add(CommandSet asta) => asta.Add(
        "to-dip", "Convert an AVID package to data for SPSS, Stata or SAS, and compare every value (Styx).",
        [_aip, _format, _output.Folder, _output.Overwrite, _media, _propose, _main, _codes, _drop],
        run => run.ForEach([run.Get(_aip)], path => run.Get(_propose) ? Propose(run, path) : Convert(run, path)));

    private static void Change(List<TableChoice> choices, string table, Func<TableChoice, TableChoice> change)
    {
        var index = choices.IndexOf(choices.Find(choice => choice.Name.Equals(table, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"The AIP has no table '{table}'. It has {string.Join(", ", choices.Select(choice => choice.Name))}."));
        choices[index] = change(choices[index]);
    }

    private int Convert(Invocation run, string path)
    {
        var format = Styx.ParseFormat(run.Get(_format) ?? "") ?? throw new UsageException($"--format takes one of {string.Join(", ", Styx.Formats)}.");
        var request = new DipRequest(path, format, _output.RequiredFolder(run))
        {
            Media = run.Get(_media) ?? [],
            Tables = new[] { _main, _codes, _drop }.Any(option => run.Get(option) is [_, ..]) ? Choices(run, path) : null,
            Overwrite = run.Get(_output.Overwrite),
        };
        return ConversionOutput.Print(Styx.Convert(request, ConversionOutput.Progress(run), run.Cancellation), run.Print);
    }

    private int Propose(Invocation run, string path)
    {
        static string RoleOf(TableChoice choice) => choice.Role switch { TableRole.Main => "main", TableRole.Codes => "codes", _ => "left-out" };
        static IEnumerable<string> ColumnsOf(TableChoice choice) =>
            choice.Role == TableRole.Codes ? [$"{choice.CodeColumn}", $"{choice.LabelColumn}"] : choice.Columns;
        var choices = Choices(run, path);
        var tables = choices.Select(choice =>
            new JsonObject { ["name"] = choice.Name, ["role"] = RoleOf(choice), ["rows"] = choice.Rows, ["columns"] = Printer.ToJson(ColumnsOf(choice)) });
        run.Print.Result(
            new JsonObject { ["path"] = path, ["tables"] = new JsonArray([.. tables]) },
            () => run.Print.Table(["Table", "Role", "Rows", "Columns"],
                choices.Select(choice => new object[] { choice.Name, RoleOf(choice), choice.Rows, string.Join(' ', ColumnsOf(choice)) })));
        return ExitCode.Done;
    }

    /// <summary>The proposal, with the changes that the options ask for.</summary>
    private List<TableChoice> Choices(Invocation run, string path)
    {
        var choices = Styx.Propose(path, run.Get(_media), run.Cancellation).ToList();
        foreach (var table in run.Get(_main) ?? [])
            Change(choices, table, choice => choice with { Role = TableRole.Main });
        foreach (var parts in (run.Get(_codes) ?? []).Select(text => text.Split(':')))
        {
            Change(choices, parts[0], choice => parts switch
            {
                [_] => choice with { Role = TableRole.Codes },
                [_, var code, var label] => choice with { Role = TableRole.Codes, CodeColumn = code, LabelColumn = label },
                _ => throw new UsageException("--code-table takes a table, or table:code:label."),
            });
        }
        foreach (var parts in (run.Get(_drop) ?? []).Select(text => text.Split(':', 2)))
        {
            Change(choices, parts[0], choice => parts is not [_, var column] ? choice with { Role = TableRole.LeftOut }
                : choice.Columns.Contains(column, StringComparer.OrdinalIgnoreCase)
                    ? choice with { Columns = [.. choice.Columns.Except([column], StringComparer.OrdinalIgnoreCase)] }
                : throw new UsageException($"{choice.Name} has no column '{column}'. It has {string.Join(", ", choice.Columns)}."));
        }
        return choices;
    }
}
