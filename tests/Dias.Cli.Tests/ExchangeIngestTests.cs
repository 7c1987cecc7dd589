namespace Dias.Cli.Tests;

public sealed class ExchangeIngestTests : IDisposable
{
    private readonly DiasCli _cli = new();

    public void Dispose() => _cli.Dispose();

    [Fact]
    public void The_SIPs_of_RODA_in_form_their_tree_although_children_arrive_first()
    {
        var sips = Directory.GetFiles(Needs.Shared("corpus/roda/eark1")).OrderBy(path => path.Contains("fonds")).ThenBy(path => path.Contains("First series")).ToList();
        IEnumerable<string> ChildrenOf(string title)
        {
            var id = Path.GetFileNameWithoutExtension(sips.Single(path => Path.GetFileName(path).StartsWith(title, StringComparison.Ordinal))).Split(" - ")[1];
            return _cli.Json(0, "list", "--parent", id).Select(line => $"{line["title"]}").Order(StringComparer.Ordinal);
        }

        _cli.Json(0, ["ingest", .. sips]);

        Assert.Equal(["First series", "Second series"], ChildrenOf("First fonds"));
        Assert.Equal(["026154.txt", "First subseries"], ChildrenOf("First series"));
        Assert.Empty(ChildrenOf("Second fonds"));
    }

    [Fact]
    public void A_shallow_SIP_cannot_be_accepted()
    {
        var result = _cli.Run("ingest", Needs.Shared("corpus/roda/eark2/shallowFileFolderAndEmptyFolder.zip"), "--accept", "The sender asked for it");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("shallow SIP", result.Error + result.Output);
        Assert.Empty(_cli.Json(0, "list"));
    }
}
