namespace Dias.Cli.Tests;

public sealed class DoctorTests : IDisposable
{
    private readonly DiasCli _cli = new();

    public void Dispose() => _cli.Dispose();

    [Fact]
    public void A_new_depot_works_and_is_told_what_it_lacks()
    {
        var found = Doctor(0);

        Assert.Equal("ok", found["catalogue"].Status);
        Assert.Equal(("warning", "Run 'dias schemas install'."), found["schemas"]);
        Assert.Contains("dias config set clamd", found["scanner"].Remedy, StringComparison.Ordinal);
        Assert.Contains("dias storage add", found["copies"].Remedy, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_fault_is_named_in_one_run()
    {
        _cli.Json(0, "storage", "add", "second", _cli.Temp["second"]);
        _cli.Json(0, "config", "set", "clamd", _cli.Temp["no.sock"]);
        Directory.Move(_cli.Temp["second"], _cli.Temp["unmounted"]);

        var found = Doctor(1);

        Assert.Equal(["scanner", "storage second"], found.Where(pair => pair.Value.Status == "error").Select(pair => pair.Key).Order());
    }

    [Fact]
    public void A_folder_that_a_setting_names_is_tried_and_left_as_it_was()
    {
        _cli.Json(0, "config", "set", "work-areas", _cli.Temp["work"]);
        _cli.Json(0, "config", "set", "drop-folder", Directory.CreateDirectory(_cli.Temp["drop"]).FullName);

        var found = Doctor(0);

        Assert.Equal(("warning", "ok"), (found["work-areas"].Status, found["drop-folder"].Status));
        Assert.Empty(Directory.GetFileSystemEntries(_cli.Temp["drop"]));
    }

    [Fact]
    public void A_database_that_is_down_is_named()
    {
        _cli.Variables["DIAS_DATABASE"] = $"Host=127.0.0.1;Port={PostgresServer.FreePort()};Username=dias";

        var found = Doctor(1);

        Assert.Equal("error", found["catalogue"].Status);
        Assert.Contains("schemas", found.Keys);
    }

    private Dictionary<string, (string Status, string? Remedy)> Doctor(int exitCode) =>
        _cli.Json(exitCode, "doctor").ToDictionary(line => (string)line["check"]!, line => ((string)line["status"]!, (string?)line["remedy"]));
}
