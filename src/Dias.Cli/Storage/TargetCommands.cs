using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class TargetCommands
{
    public static void Add(CommandSet storage)
    {
        var name = Word("name", "Letters, digits and hyphens. For a volume, its label.");
        var location = Word("location", "A folder, s3://BUCKET/FOLDER or https://SERVER/BUCKET/FOLDER.");
        var (volume, terms) = (Flag("--volume", "It is a removable volume, mounted at that folder."), new TargetOptions());
        storage.Add("add", "Add a target. Later packages get a copy there.", [name, location, volume, .. terms.All], run =>
        {
            var settings = new TargetSettings { Name = run.Get(name), Location = run.Get(location), Kind = run.Get(volume) ? TargetKind.Volume : TargetKind.Disk };
            var added = run.Depot.Targets.Add(run.Caller, terms.Apply(run, TargetOptions.WithEnvironment(run, settings)), terms.Keys(run));
            run.Print.Result(ToJson(added), $"Added '{added.Name}' at {added.Location}. To copy what the depot holds already, run 'dias storage fill {added.Name}'.");
            return ExitCode.Done;
        });

        storage.Add("list", "List the targets, with their health.", [], run =>
        {
            run.Print.List(
                run.Depot.Targets.List(run.Caller),
                ToJson,
                ["Name", "Kind", "Location", "State", "Files", "Bytes", "Free", "Damaged", "Oldest check", "Problem"],
                status => [status.Settings.Name, status.Settings.Kind.Spelled(), status.Settings.Location, status.Settings.State.Spelled(),
                    status.Copies, status.Bytes, status.FreeBytes, status.Damaged, status.OldestCheck, status.Problem]);
            return ExitCode.Done;
        });

        var (target, moved) = (TargetOptions.Target(), Text("--location", "Where it now lies. That place must bear its label.", "folder|url"));
        var state = new Option<TargetState?>("--state") { Description = "A closed target keeps its copies, and gets no new ones.", HelpName = "active|closed" };
        storage.Add("set", "Change a target.", [target, state, moved, .. terms.All], run =>
        {
            TargetSettings Edit(TargetSettings was) => terms.Apply(run, was with { State = run.Get(state) ?? was.State, Location = run.Get(moved) ?? was.Location });
            return Changed(run, run.Depot.Targets.Change(run.Caller, run.Get(target), Edit, terms.Keys(run)));
        });

        storage.Add("relabel", "Accept what now lies at a target's place as that target, such as a new, empty disk.", [target], run =>
        {
            var labelled = run.Depot.Targets.Relabel(run.Caller, run.Get(target));
            run.Print.Result(ToJson(labelled), $"Labelled. 'dias fixity check --repair --target {labelled.Name}' restores what is missing there.");
            return ExitCode.Done;
        });
    }

    public static int Changed(Invocation run, TargetSettings target)
    {
        run.Print.Result(ToJson(target), $"Changed '{target.Name}'.");
        return ExitCode.Done;
    }

    private static JsonObject ToJson(TargetSettings target) => new()
    {
        ["name"] = target.Name,
        ["kind"] = target.Kind.Spelled(),
        ["location"] = target.Location,
        ["state"] = target.State.Spelled(),
        ["capacity"] = target.Capacity,
        ["shelf"] = target.Shelf,
        ["lockDays"] = target.LockDays,
        ["schedule"] = new JsonObject
        {
            ["cron"] = target.Schedule.Cron,
            ["minutes"] = target.Schedule.MostMinutes,
            ["bytes"] = target.Schedule.MostBytes,
            ["rate"] = target.Schedule.BytesPerSecond,
            ["repair"] = target.Schedule.Repair,
        },
    };

    private static JsonObject ToJson(TargetStatus status)
    {
        var json = ToJson(status.Settings);
        (json["problem"], json["free"], json["files"], json["bytes"]) = (status.Problem, status.FreeBytes, status.Copies, status.Bytes);
        (json["damaged"], json["oldestCheck"]) = (status.Damaged, status.OldestCheck.Spelled());
        return json;
    }
}
