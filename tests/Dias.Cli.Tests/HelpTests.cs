using System.Text.RegularExpressions;

namespace Dias.Cli.Tests;

public sealed partial class HelpTests : IDisposable
{
    private readonly DiasCli _cli = new();

    public void Dispose() => _cli.Dispose();

    /// <summary>A line that is added is fine: run with DIAS_UPDATE_SNAPSHOTS=1. One that goes or changes breaks someone's script.</summary>
    [Fact]
    public void Commands_and_options_are_as_recorded()
    {
        var snapshot = Path.Combine(Needs.Repository, "tests", "Dias.Cli.Tests", "commands.txt");
        var now = Describe([]).Order(StringComparer.Ordinal).ToList();
        if (Environment.GetEnvironmentVariable("DIAS_UPDATE_SNAPSHOTS") == "1")
            File.WriteAllLines(snapshot, now);

        Assert.Equal(File.ReadAllLines(snapshot), now);
    }

    private static IEnumerable<string> Rows(string help, string section) => help.ReplaceLineEndings("\n").Split("\n\n")
        .Where(block => block.StartsWith(section, StringComparison.Ordinal))
        .SelectMany(block => FirstColumn().Matches(block).Select(match => match.Groups[1].Value));

    [GeneratedRegex(@"^  (\S+(?: \S+)*)", RegexOptions.Multiline)]
    private static partial Regex FirstColumn();

    /// <summary>The command's own options, and then its subcommands with their arguments.</summary>
    private IEnumerable<string> Describe(string[] command)
    {
        string[] everywhere = ["--json", "--depot ", "--database ", "-?"];
        var (help, name) = (_cli.Run([.. command, "--help"]).Succeeded(), string.Join(' ', command.Prepend("dias")));
        var options = Rows(help, "Options:").Where(option => command.Length == 0 || !everywhere.Any(option.StartsWith));
        var subcommands = Rows(help, "Commands:").ToList();
        return options.Concat(subcommands).Select(row => $"{name} {row}").Concat(subcommands.SelectMany(row => Describe([.. command, row.Split(' ')[0]])));
    }
}
