using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class FormatCommands
{
    public static void Add(CommandSet formats)
    {
        formats.Add("list", "List the formats of the content in active AIPs.", [], run =>
        {
            run.Print.List(
                run.Depot.Formats.Shares(run.Caller),
                share => new JsonObject
                {
                    ["puids"] = Printer.ToJson(share.Puids),
                    ["name"] = share.Name,
                    ["files"] = share.Files,
                    ["bytes"] = share.Bytes,
                    ["accepted"] = share.IsAccepted,
                },
                ["PUID", "Format", "Files", "Bytes", "Accepted"],
                share => [string.Join(' ', share.Puids), share.Name, share.Files, share.Bytes, share.IsAccepted.Spelled()]);
            return ExitCode.Done;
        });
        foreach (var (name, concern, what) in new[]
        {
            ("unknown", FormatConcern.Unknown, "whose format is unknown"), ("misnamed", FormatConcern.Misnamed, "whose extension is not their format's"),
            ("not-accepted", FormatConcern.NotAccepted, "in formats that are not among the accepted ones"),
        })
        {
            formats.Add(name, $"List the files {what}.", [], run => PrintFiles(run, concern));
        }
        AddRules(formats);
        AddCampaign(formats);
    }

    private static int PrintFiles(Invocation run, FormatConcern concern)
    {
        run.Print.List(
            run.Depot.Formats.Files(run.Caller, concern, take: int.MaxValue).Items,
            file => new JsonObject { ["aic"] = file.Aic.ToString(), ["path"] = file.Path.ToString(), ["size"] = file.Size, ["puids"] = Printer.ToJson(file.Puids) },
            ["AIC", "Path", "Bytes", "Format"],
            file => [file.Aic, file.Path, file.Size, string.Join(' ', file.Puids)]);
        return ExitCode.Done;
    }

    private static void AddRules(CommandSet formats)
    {
        var (file, reset) = (Text("--set", "Replace them with those in this file.", "file"), Flag("--reset", "Restore the default rules."));
        formats.Add("rules", "Print the format rules as JSON, or replace them.", [file, reset], run =>
        {
            var rules = run.Get(file) is { } path ? run.Depot.Formats.SaveRules(run.Caller, File.ReadAllText(path))
                : run.Get(reset) ? run.Depot.Formats.SaveRules(run.Caller, null)
                : run.Depot.Formats.Rules(run.Caller);
            run.Print.Result(JsonNode.Parse(rules.ToJson())!.AsObject(), rules.ToJson());
            return ExitCode.Done;
        });
    }

    private static void AddCampaign(CommandSet formats)
    {
        var (rule, apply) = (Word("rule", "The id of a preservation rule."), Flag("--run", "Do it. Without this, it is only shown."));
        var accept = Text("--accept", "Go on where the content has test errors, for this reason.", "reason");
        formats.Add("campaign", "Give each AIC with files that a rule applies to a new generation, with converted copies.", [rule, apply, accept], run =>
        {
            var results = run.Get(apply)
                ? run.Depot.Formats.RunCampaign(run.Caller, run.Get(rule), run.Get(accept))
                : [.. run.Depot.Formats.PreviewCampaign(run.Caller, run.Get(rule)).Select(target => new CampaignResult(target, null, null))];
            run.Print.List(
                results,
                result => new JsonObject
                {
                    ["aic"] = result.Target.Aic.ToString(),
                    ["files"] = result.Target.Files,
                    ["bytes"] = result.Target.Bytes,
                    ["generation"] = result.Preserved?.Holding.Aic.ActiveAip?.Generation,
                    ["error"] = result.Refusal,
                },
                ["AIC", "Title", "Files", "Bytes", "Result"],
                result => [result.Target.Aic, result.Target.Title, result.Target.Files, result.Target.Bytes,
                    result.Refusal ?? result.Preserved?.Holding.Aic.ActiveAip?.Label ?? "would be converted"]);
            return results.All(result => result.Refusal is null) ? ExitCode.Done : ExitCode.Errors;
        });
    }
}
