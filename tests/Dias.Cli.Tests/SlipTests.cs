namespace Dias.Cli.Tests;

/// <summary>What a new user is told after a slip.</summary>
public sealed class SlipTests : IDisposable
{
    private readonly DiasCli _cli = new();

    public void Dispose() => _cli.Dispose();

    [Theory]
    [InlineData("config set name", "<value> is missing.", "Usage: dias config set <key> <value>")]
    [InlineData("ingest", "<path> is missing.", "Usage: dias ingest <path>...")]
    [InlineData("user add kari", "'--role' is required", "Usage: dias user add <name> --role <role>")]
    [InlineData("log", "Its commands are: show, checkpoint, verify, seal.", "'dias log --help'")]
    [InlineData("confg list", "'confg'", "'dias --help'")]
    [InlineData("log show 12", "'12' is no id.", "Usage: dias log show [<id>]")]
    [InlineData("fixity check --aic 12", "'12' is no id.", "'dias fixity check --help'")]
    public void A_faulty_command_line_is_answered_with_the_fault_and_the_right_form(string line, string fault, string form)
    {
        var result = _cli.Run(line.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(fault, result.Error, StringComparison.Ordinal);
        Assert.Contains(form, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistyped_depot_is_said_to_be_new()
    {
        Assert.Contains($"Made a new depot in {_cli.Temp["depto"]}", _cli.Run("list", "--depot", _cli.Temp["depto"]).Error, StringComparison.Ordinal);
        Assert.Empty(_cli.Run("list", "--depot", _cli.Temp["depto"]).Error);
    }

    [Fact]
    public void A_mistyped_option_stops_an_ingest_before_anything_is_preserved()
    {
        File.WriteAllText(_cli.Temp["minutes.txt"], "Minutes");

        var result = _cli.Run("ingest", _cli.Temp["minutes.txt"], "--creatr", "Harbour board");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("no option '--creatr'", result.Error, StringComparison.Ordinal);
        Assert.Empty(_cli.Json(0, "list"));
    }

    [Fact]
    public void A_file_is_no_depot()
    {
        File.WriteAllText(_cli.Temp["sip.tar"], "");

        Assert.Contains("is a file", (string?)_cli.Json(2, "list", "--depot", _cli.Temp["sip.tar"])[0]["error"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_rebuild_that_finds_nothing_says_where_it_looked() =>
        Assert.Contains(Path.Join(_cli.Temp["depot"], "storage"), _cli.Run("rebuild").Error, StringComparison.Ordinal);

    [Fact]
    public void Wildcards_that_the_shell_left_are_expanded()
    {
        foreach (var name in (string[])["b.sav", "A.SAV", "a.savx"])
            File.WriteAllText(_cli.Temp[name], "");
        Directory.CreateDirectory(_cli.Temp["case 1"]);

        Assert.Equal([_cli.Temp["A.SAV"], _cli.Temp["b.sav"]], Wildcards.Expand(_cli.Temp["*.sav"]));
        Assert.Equal([_cli.Temp["case 1"]], Wildcards.Expand(_cli.Temp["case ?"]));
        Assert.Equal([_cli.Temp["*.dta"]], Wildcards.Expand(_cli.Temp["*.dta"]));
    }
}
