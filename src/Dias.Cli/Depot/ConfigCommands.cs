using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class ConfigCommands
{
    public static void Add(CommandSet config)
    {
        config.Add("list", "List the settings.", [], run => Print(run, run.Depot.Settings, Administration.Settings));
        var (key, value) = (Word("key", "As 'dias config list' names it."), Word("value", "An empty value restores the default."));
        config.Add("set", "Change a setting.", [key, value], run =>
            Print(run, run.Depot.Administration.Set(run.Caller, run.Get(key), run.Get(value)), Administration.Settings.Where(setting => setting.Key == run.Get(key))));
    }

    private static int Print(Invocation run, DepotSettings values, IEnumerable<Setting> settings)
    {
        run.Print.List(
            settings,
            setting => new JsonObject { ["key"] = setting.Key, ["value"] = setting.Get(values) },
            ["Key", "Value", "Meaning"],
            setting => [setting.Key, setting.Get(values), setting.Meaning]);
        return ExitCode.Done;
    }
}
