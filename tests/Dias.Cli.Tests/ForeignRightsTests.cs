using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

/// <summary>What others copy into the depot's shared folders keeps their rights, and may be closed to the depot.</summary>
public sealed class ForeignRightsTests : IDisposable
{
    private readonly DiasCli _cli = new();

    public void Dispose()
    {
        Tool.Run("chmod", "-R", "u+w", _cli.Temp.Path);
        _cli.Dispose();
    }

    [Fact]
    public void A_dropped_folder_that_cannot_be_moved_is_not_received_and_does_not_stop_the_others()
    {
        _cli.Json(0, "config", "set", "drop-folder", _cli.Temp["drop"]);
        _cli.Temp.Write("drop/closed/a.txt", "a");
        _cli.Temp.Write("drop/open/b.txt", "b");
        Tool.Run("chmod", "555", _cli.Temp["drop/closed"]).Succeeded();

        var watched = RunHeldToRights("delivery", "watch", "--once", "--settle", "0", "--json");

        var results = watched.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal((1, 2), (watched.ExitCode, results.Count));
        Assert.Contains("chmod", (string?)results[0]["error"]);
        Assert.Equal((string?)results[1]["delivery"], (string?)Assert.Single(_cli.Json(0, "delivery", "list"))["delivery"]);
    }

    [Fact]
    public void A_work_area_that_cannot_be_removed_is_logged_and_a_new_checkout_says_what_to_do()
    {
        var delivery = (string)_cli.Json(0, "receive", _cli.Temp.Write("in/a.txt", "a"), "--quarantine", "0")[0]["delivery"]!;
        var brought = Directory.CreateDirectory(Path.Combine((string)_cli.Json(0, "checkout", delivery)[0]["workArea"]!, "brought")).FullName;
        File.WriteAllText(Path.Combine(brought, "b.txt"), "b");
        Tool.Run("chmod", "555", brought).Succeeded();

        RunHeldToRights("cancel", delivery).Succeeded();

        Assert.Contains("could not be removed", _cli.Run("log", "show", delivery).Output);
        Assert.Contains("chmod -R g+rwX", RunHeldToRights("checkout", delivery).Error);
    }

    /// <summary>Root may write anywhere, so it gives that power up.</summary>
    private ToolResult RunHeldToRights(params string[] arguments)
    {
        var start = _cli.Start(arguments);
        if (Environment.IsPrivilegedProcess)
        {
            foreach (var (index, argument) in new[] { "--bounding-set=-dac_override", "--inh-caps=-dac_override", start.FileName }.Index())
                start.ArgumentList.Insert(index, argument);
            start.FileName = Needs.Program("setpriv");
        }
        return Tool.Run(start);
    }
}
