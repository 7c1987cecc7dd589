using System.CommandLine;
using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class AstaInspectTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void A_file_is_listed_with_its_rows_and_columns()
    {
        var path = Needs.Shared("corpus/statfiles/pyreadstat/sample.sav");

        var result = Assert.Single(Inspect(0, path, "--head", "1"));

        Assert.Equal((path, 5), ((string?)result["path"], (int?)result["rows"]));
        Assert.Equal(
            ["mychar text character", "mynum number numeric", "mydate date date", "dtime timestamp datetime", "mylabl number labeled", "myord number ordinal", "mytime time time"],
            result["columns"]!.AsArray().Select(column => $"{column!["name"]} {column["type"]} {column["label"]}"));
        Assert.Equal("""[["a",1.1,"2018-05-06","2018-05-06T10:10:10",1,1,"10:10:10"]]""", result["head"]!.ToJsonString());
    }

    [Fact]
    public void A_cut_off_file_gets_its_own_line_and_no_count_of_rows()
    {
        var whole = Needs.Shared("corpus/statfiles/pyreadstat/sample.sav");
        var cut = _temp.Write("cut.sav", File.ReadAllBytes(whole)[..^40]);

        var results = Inspect(1, cut, whole);

        Assert.Equal((cut, "stat-cut-off", null), ((string?)results[0]["path"], (string?)results[0]["findings"]![0]!["code"], results[0]["rows"]));
        Assert.Equal(5, (int?)results[1]["rows"]);
    }

    [Fact]
    public void The_option_that_a_finding_names_answers_its_question()
    {
        var path = _temp.Write("visits.csv", "id;seen\n1;03/04/2020\n");

        var question = Inspect(1, path)[0]["findings"]![0]!;
        var answered = Inspect(0, path, (string)question["details"]!["option"]!, "mdy", "--text", "id", "--head", "5")[0];

        Assert.Equal(("stat-ambiguous", 2), ((string?)question["code"], (int?)question["line"]));
        Assert.Equal("""[["1","2020-03-04"]]""", answered["head"]!.ToJsonString());
    }

    [Fact]
    public void An_absent_file_a_folder_and_a_senseless_option_mean_that_the_command_could_not_run()
    {
        Assert.Contains("absent.sav", (string?)Inspect(2, _temp["absent.sav"])[0]["error"]);
        Assert.Contains("is a folder", (string?)Inspect(2, _temp.Path)[0]["error"]);
        Assert.Contains("point or comma", (string?)Inspect(2, _temp.Write("a.csv", "a\n1\n"), "--decimal-mark", "x")[0]["error"]);
    }

    private static List<JsonNode> Inspect(int exitCode, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var root = new RootCommand { Invocation.JsonOption, Invocation.DepotOption };
        InspectCommand.Add(new CommandSet(root, new Terminal(output, error, _ => null, IsInteractive: false, CancellationToken.None)));
        Assert.Equal(exitCode, root.Parse(["inspect", .. arguments, "--json"]).Invoke());
        return [.. output.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }
}
