using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class LogCommands
{
    public static void Add(CommandSet log)
    {
        var id = OptionalId("Only entries about this delivery or AIC.");
        var operation = Text("--operation", "Only this operation.", "name");
        var agent = Text("--agent", "Only this person.", "name");
        var problems = Flag("--problems", "Only failures and refusals.");
        log.Add("show", "Print the log, oldest entry first.", [id, operation, agent, problems], run =>
        {
            run.Print.List(
                Entries(run, new LogQuery { About = run.Get(id), Operation = run.Get(operation), Agent = run.Get(agent), ProblemsOnly = run.Get(problems) }),
                ToJson,
                ["Entry", "Time", "Operation", "Agent", "Outcome", "Object", "Detail"],
                entry => [entry.Sequence, entry.Time, entry.Operation, entry.Agent, entry.Outcome, entry.Subject ?? entry.Aic, entry.Detail.Replace('\n', ' ')]);
            return ExitCode.Done;
        });

        var output = Text("--out", "Also write it to this new file.", "file");
        log.Add("checkpoint", "Sign the head of the log. Keep the result outside the depot.", [output], run =>
        {
            if (File.Exists(run.Get(output)))
                throw new UsageException($"{run.Get(output)} exists already. An earlier checkpoint is worth keeping, so name another file.");
            var json = run.Depot.Log.Checkpoint(run.Caller).ToJson();
            if (run.Get(output) is { } path)
                Durable.WriteAllBytes(path, System.Text.Encoding.UTF8.GetBytes(json + "\n"));
            run.Print.Json(JsonNode.Parse(json)!.AsObject());
            return ExitCode.Done;
        });

        var against = Text("--against", "A checkpoint, or the file that holds it. It shows a log that was cut off or written anew.", "checkpoint");
        log.Add("verify", "Check that no entry has been edited, dropped or moved.", [against], run =>
        {
            var result = run.Depot.Log.Verify(run.Caller, run.Get(against) is { } given ? ReadCheckpoint(given) : null);
            run.Print.Result(new JsonObject { ["entries"] = result.Entries, ["intact"] = result.IsIntact, ["findings"] = Printer.ToJson(result.Findings) }, () =>
            {
                run.Print.Line(result.IsIntact ? $"The log is intact: {result.Entries} entries." : "The log is broken.");
                run.Print.Findings(result.Findings);
            });
            return result.IsIntact ? ExitCode.Done : ExitCode.Errors;
        });

        log.Add("seal", "Write the entries that storage lacks to it.", [], run =>
        {
            var last = run.Depot.Log.Seal(run.Caller);
            run.Print.Result(new JsonObject { ["sealed"] = last }, $"The log is sealed up to entry {last}.");
            return ExitCode.Done;
        });
    }

    private static Checkpoint ReadCheckpoint(string given)
    {
        try
        {
            return Checkpoint.Parse(given.TrimStart().StartsWith('{') ? given : File.ReadAllText(given));
        }
        catch (FormatException e)
        {
            throw new UsageException($"The checkpoint cannot be read. {e.Message}");
        }
    }

    private static IEnumerable<LogEntry> Entries(Invocation run, LogQuery query)
    {
        for (IReadOnlyList<LogEntry> page; (page = run.Depot.Log.Find(run.Caller, query)).Count > 0; query = query with { After = page[^1].Sequence })
        {
            foreach (var entry in page)
                yield return entry;
        }
    }

    private static JsonObject ToJson(LogEntry entry) => new()
    {
        ["sequence"] = entry.Sequence,
        ["time"] = entry.Time,
        ["operation"] = entry.Operation,
        ["number"] = Operation.Named(entry.Operation)?.Number,
        ["agent"] = entry.Agent,
        ["outcome"] = entry.Outcome,
        ["object"] = entry.Subject,
        ["aic"] = entry.Aic,
        ["detail"] = entry.Detail,
        ["previous"] = entry.Previous,
        ["hash"] = entry.Hash,
    };
}
