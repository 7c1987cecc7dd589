namespace Dias.Cli.Tests;

public sealed class IdentifyTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_file_gets_a_line_in_order_with_or_without_PRONOM(bool withPronom)
    {
        using var cli = withPronom ? new DiasCli().WithOfficialSchemas() : new DiasCli();
        string[] files = [cli.Temp.Write("z møte.doc", "%PDF-1.4\n%%EOF\n"), cli.Temp.Write("folder/a.csv", "a,b"), cli.Temp.Write("folder/below/empty", "")];

        var lines = cli.Json(0, "identify", files[0], cli.Temp["folder"]);

        Assert.Equal(files, lines.Select(line => (string?)line["path"]));
        Assert.Equal(["""["fmt/18"] signature true""", """["x-fmt/18"] extension false""", "[] none false"],
            lines.Select(line => $"{line["puids"]!.ToJsonString()} {line["method"]} {line["extensionMismatch"]}"));
        Assert.Equal(!withPronom, cli.Run("identify", files[0]).Error.Contains("dias schemas install"));
    }

    [Fact]
    public void A_missing_file_gets_its_line_and_does_not_stop_the_rest()
    {
        using var cli = new DiasCli();

        var lines = cli.Json(2, "identify", cli.Temp["gone.pdf"], cli.Temp.Write("a.txt", "text"));

        Assert.Equal(["none", "extension"], lines.Select(line => (string?)line["method"]));
        Assert.Contains("no file or folder", (string?)lines[0]["error"]);
    }
}
