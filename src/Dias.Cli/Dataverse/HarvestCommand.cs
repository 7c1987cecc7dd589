using Dias.Dataverse;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class HarvestCommand
{
    // There is no option for the key, since arguments can be read by other users and stay in a shell's history.
    public const string KeyVariable = "DIAS_DATAVERSE_KEY";

    public static void Add(CommandSet commands)
    {
        var url = Word("url", "The installation, or the page of a collection or dataset.");
        var output = Text("--out", "Write deliveries into this folder instead of ingesting them.", "folder");
        var collection = Text("--collection", "Only this collection and those below it.", "alias");
        var datasets = Texts("--dataset", "Only this dataset. Can be repeated.", "persistent id");
        var allVersions = Flag("--all-versions", "Every published version that is new, not only the latest.");
        var retries = Number("--retries", "How often to repeat a request after 429, 5xx or a broken connection.", "count");
        var accept = Text("--accept", "Also preserve datasets that lack files, for this reason.", "reason");
        var description = $"Harvest and ingest the published datasets that are new or changed. An API key is read from ${KeyVariable}.";
        commands.Add("harvest", description, [url, output, collection, datasets, allVersions, retries, accept], run =>
        {
            var source = Source(run.Get(url), run.Variable(KeyVariable));
            source = source with { Collection = run.Get(collection) ?? source.Collection, Datasets = [.. source.Datasets, .. run.Get(datasets) ?? []] };
            HarvestOptions Configure(HarvestOptions options) =>
                options with { AllVersions = run.Get(allVersions), Progress = run.Print.Progress, Retries = run.Get(retries) ?? options.Retries };
            var codes = new List<int>();
            if (run.Get(output) is { } folder)
            {
                var results = Harvester.Run(source, Configure(new HarvestOptions(folder)), run.Cancellation);
                codes.AddRange(results.Select(result => Print(new Harvested(result, null, null), run.Print)));
            }
            else
            {
                run.Depot.Dataverse.Run(run.Caller, source, Configure, run.Get(accept), result => codes.Add(Print(result, run.Print)));
            }
            if (codes.Count == 0)
                run.Print.Progress($"{source.Address} lists no datasets.");
            return codes.DefaultIfEmpty().Max();
        });
    }

    private static DataverseSource Source(string url, string? key)
    {
        try
        {
            return DataverseSource.Parse(url) with { Key = key is null ? null : new ApiKey(key) };
        }
        catch (FormatException e)
        {
            throw new UsageException($"{e.Message} (The API key is read from ${KeyVariable}.)");
        }
    }

    public static int Print(Harvested harvested, Printer print)
    {
        var (result, preserved, refusal) = harvested;
        var status = result.Status.Spelled();
        var json = preserved is null ? [] : HoldingOutput.ToJson(preserved.Holding);
        (json["dataset"], json["version"], json["title"], json["status"]) = (result.PersistentId, result.Version, result.Title, status);
        (json["path"], json["findings"]) = (result.Folder, Printer.ToJson(result.Findings));
        if (refusal is not null)
            json["error"] = refusal;
        print.Result(json, () =>
        {
            var place = preserved is not null ? $", preserved in the AIC {preserved.Holding.Aic.Id}" : result.Folder is null ? "" : $", in {result.Folder}";
            print.Line($"{SafeText.Line(result.PersistentId)}{(result.Version is null ? "" : $" version {result.Version}")}: {status}{place}");
            print.Findings(result.Findings);
        });
        if (refusal is not null)
            print.Problem($"{result.PersistentId} is not preserved. {refusal}");
        return refusal is not null || result.Findings.Verdict() == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
    }
}
