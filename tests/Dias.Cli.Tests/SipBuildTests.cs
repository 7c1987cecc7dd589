using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class SipBuildTests : IDisposable
{
    private readonly DiasCli _cli = new();

    private TempFolder Temp => _cli.Temp;

    public void Dispose() => _cli.Dispose();

    [Theory]
    [InlineData("per-item", "dias", 5)]
    [InlineData("single", "bagit", 1)]
    [InlineData("per-file", "eark", 23)]
    [InlineData("from-folders", "bagit", 5)]
    public void The_examples_of_the_paper_give_valid_packages(string rule, string format, int count)
    {
        string[] selection = [Temp.Write("in/1", "1"), Temp.Write("in/2", "2"), Temp.Write("in/3", "3"), Temp["in/a"], Temp["in/b"]];
        for (var i = 0; i < 20; i++)
            Temp.Write($"in/{"ab"[i % 2]}/{i}.txt", $"{i}");

        var sips = _cli.WithOfficialSchemas().Json(0, ["sip", "build", .. selection, "--rule", rule, "--format", format, "--out", Temp["out"]]);

        Assert.Equal(count, sips.Count);
        Assert.All(_cli.Json(0, ["validate", .. Values(sips, "path")]), line => Assert.Equal($"{format} valid", $"{line["kind"]} {line["verdict"]}"));
    }

    [Fact]
    public void Running_the_command_again_keeps_what_is_finished()
    {
        Temp.Write("in/a.txt", "a");
        string[] build = ["sip", "build", Temp["in"], "--rule", "per-file", "--out", Temp["out"]];
        _cli.Json(0, build);
        Temp.Write("in/b.txt", "b");

        Assert.Equal(["kept", "made"], Values(_cli.Json(0, build), "status"));
        Assert.Equal(2, Directory.GetFiles(Temp["out"], "*.zip").Length);
    }

    [Fact]
    public void A_saved_project_is_replayed_with_its_scheme_variables_and_spreadsheet()
    {
        Temp.Write("in/case/scan.tif", "master");
        Temp.Write("in/case/scan.pdf", "copy");
        _cli.Json(0, "sip", "scheme", "add", Temp["scheme.json"], "Town", "--id", "f1");
        _cli.Json(0, "sip", "scheme", "add", Temp["scheme.json"], "Draft", "--id", "s1");
        _cli.Json(0, "sip", "scheme", "edit", Temp["scheme.json"], "s1", "--title", "Minutes", "--parent", "f1");
        _cli.Json(0, "sip", "build", Temp["in/case"], "--scheme", Temp["scheme.json"], "--parent", "s1", "--template", "dc", "--var", "creator=Council",
            "--representation", "access=*.pdf", "--csv", Temp.Write("sheet.csv", "source;title\ncase;Case 1/90\n"), "--dry-run", "--save-project", Temp["project.json"]);

        var made = _cli.Json(0, "sip", "build", "--project", Temp["project.json"], "--format", "bagit", "--out", Temp["out"]);

        Assert.Equal(["Town", "Minutes", "Case 1/90"], Values(made, "title"));
        Assert.Equal(["", "f1", "s1"], Values(made, "parentId"));
        string Packed(string path) => Tool.Run("unzip", "-p", $"{made[2]["path"]}", $"*/{path}").Succeeded();
        Assert.Contains("<creator>Council</creator>", Packed("dc.xml"));
        Assert.Equal(("master", "copy"), (Packed("data/rep1/scan.tif"), Packed("data/access/scan.pdf")));
    }

    [Fact]
    public void A_failed_SIP_gets_its_own_line_and_the_exit_code_1()
    {
        Needs.Linux();
        File.CreateSymbolicLink(Temp.Folder("loop") + "/again", ".");

        var sips = _cli.Json(1, "sip", "build", Temp["loop"], Temp.Write("a.txt", "a"), "--out", Temp["out"]);

        Assert.Equal(["failed", "made"], Values(sips, "status"));
        Assert.Contains("link-loop", $"{sips[0]["error"]}");
    }

    [Theory]
    [InlineData("no file or folder", "absent")]
    [InlineData("no template 'ead4'", "--template", "ead4")]
    [InlineData("only one of", "--template", "dc", "--metadata-pattern", "*.xml")]
    [InlineData("name=value", "--var", "creator")]
    [InlineData("nothing to make", "--ignore", "*")]
    public void A_command_that_cannot_run_says_why_and_writes_nothing(string cause, params string[] options)
    {
        var result = _cli.Run(["sip", "build", Temp.Write("a.txt", "a"), .. options, "--out", Temp["out"]]);

        Assert.Equal((2, false), (result.ExitCode, Directory.Exists(Temp["out"])));
        Assert.Contains(cause, result.Error);
    }

    private static IEnumerable<string> Values(List<JsonNode> lines, string field) => lines.Select(line => $"{line[field]}");
}
