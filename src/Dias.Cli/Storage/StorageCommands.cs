using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class StorageCommands
{
    public static Argument<string> Target(string name = "target") => Word(name, "A target's name, folder or URL. The first is named 'storage'.");

    public static void Add(CommandSet commands)
    {
        var storage = commands.Group("storage", "Storage targets, copy policies and media migration.");
        AddTargets(storage);
        AddPolicies(storage);
        MigrationCommands.Add(storage);
        FixityCommands.Add(commands);
        AlertCommands.Add(commands.Group("alert", "Who is told of damage in storage."));
        AddRecovery(commands);
    }

    /// <summary>Prints a result with its findings. Any error among them gives exit code 1.</summary>
    public static int Result(Invocation run, JsonObject json, string summary, IReadOnlyList<Finding> findings)
    {
        json["findings"] = Printer.ToJson(findings);
        run.Print.Result(json, () =>
        {
            run.Print.Line(summary);
            run.Print.Findings(findings);
        });
        return findings.Verdict() == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
    }

    public static string Lower(Enum value) => value.ToString().ToLowerInvariant();

    public static string? Time(DateTime? time) => time is { } known ? SafeXml.Time(known) : null;

    private static void AddTargets(CommandSet storage)
    {
        var (name, location) = (Word("name", "Letters, digits and hyphens. For a volume, its label."),
            Word("location", "A folder, s3://BUCKET/FOLDER or https://SERVER/BUCKET/FOLDER."));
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
            run.Print.List(run.Depot.Targets.List(run.Caller), ToJson, ["Name", "Kind", "Location", "State", "Files", "Bytes", "Free", "Damaged", "Oldest check", "Problem"], status =>
                [status.Settings.Name, Lower(status.Settings.Kind), status.Settings.Location, Lower(status.Settings.State),
                    status.Copies, status.Bytes, status.FreeBytes, status.Damaged, status.OldestCheck, status.Problem]);
            return ExitCode.Done;
        });

        var (target, moved) = (Target(), Text("--location", "Where it now lies. That place must bear its label.", "folder|url"));
        var state = new Option<TargetState?>("--state") { Description = "A closed target keeps its copies, and gets no new ones.", HelpName = "active|closed" };
        storage.Add("set", "Change a target.", [target, state, moved, .. terms.All], run => Changed(run, run.Depot.Targets.Change(
            run.Caller, run.Get(target), was => terms.Apply(run, was with { State = run.Get(state) ?? was.State, Location = run.Get(moved) ?? was.Location }),
                terms.Keys(run))));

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

    private static void AddPolicies(CommandSet storage)
    {
        var (agreement, targets) = (Text("--agreement", "The agreement that it is for. By default, all other material.", "reference"),
            Text("--targets", "In order of preference, with commas between.", "names"));
        var (copies, reset) = (Amounts.Number("--copies", "How many of them get a copy. By default, all.", "number"), Flag("--reset", "Remove the policy."));
        storage.Add("policy", "Show the copy policies, or set one.", [agreement, targets, copies, reset], run =>
        {
            var policy = new CopyPolicy(run.Get(agreement),
                run.Get(targets)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [], run.Get(copies));
            var isGiven = policy.Targets.Count > 0 || policy.Copies is not null;
            if (isGiven && run.Get(reset))
                throw new UsageException("--reset takes neither --targets nor --copies.");
            run.Print.List(
                isGiven || run.Get(reset) ? run.Depot.Policies.Set(run.Caller, policy) : run.Depot.Policies.All(run.Caller),
                each => new JsonObject { ["agreement"] = each.Agreement, ["targets"] = Printer.ToJson(each.Targets), ["copies"] = each.Copies },
                ["Agreement", "Policy"],
                each => [each.Agreement ?? "(default)", each]);
            return ExitCode.Done;
        });

        var (target, rate) = (Target(), Amounts.Rate);
        target.Arity = ArgumentArity.ZeroOrOne;
        storage.Add("fill", "Copy what the depot holds to a target, or make the copies that the policies ask for.", [target, rate], run =>
        {
            var report = run.Depot.Policies.Fill(run.Caller, run.Get(target), Amounts.Limit(run.Get(rate)));
            return Result(run, new JsonObject { ["copies"] = report.Copies, ["bytes"] = report.Bytes },
                $"Made {report.Copies} copies with {report.Bytes} bytes.", report.Findings);
        });
    }

    private static void AddRecovery(CommandSet commands)
    {
        var (from, keys) = (Text("--from", "Any one target of a depot that has lost its own folder.", "folder|url"), TargetOptions.KeysOption);
        var older = Text("--accept-older", "Where an AIC's newest revision is lost, restore an older one, for this reason.", "reason");
        commands.Add("rebuild", "Restore the catalogue from storage.", [from, keys, older], run =>
        {
            var report = run.Depot.Recovery.Rebuild(run.Caller, new RebuildOptions
            {
                From = run.Get(from) is { } location ? TargetOptions.WithEnvironment(run, new TargetSettings { Location = location }) : null,
                Keys = TargetOptions.ReadKeys(run.Get(keys)),
                AcceptOlder = run.Get(older),
            });
            return Result(run, new JsonObject { ["aics"] = report.Aics, ["copies"] = report.Copies, ["logEntries"] = report.LogEntries },
                report.ToString(), report.Findings);
        });

        commands.Group("log", "The operations log.").Add("seal", "Write the entries that storage lacks to it.", [], run =>
        {
            var last = run.Depot.Log.Seal(run.Caller);
            run.Print.Result(new JsonObject { ["sealed"] = last }, $"The log is sealed up to entry {last}.");
            return ExitCode.Done;
        });
    }

    private static JsonObject ToJson(TargetSettings target) => new()
    {
        ["name"] = target.Name,
        ["kind"] = Lower(target.Kind),
        ["location"] = target.Location,
        ["state"] = Lower(target.State),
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
        (json["damaged"], json["oldestCheck"]) = (status.Damaged, Time(status.OldestCheck));
        return json;
    }
}
