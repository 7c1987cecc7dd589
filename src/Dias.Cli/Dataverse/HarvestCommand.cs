using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Dataverse;
using Dias.Packages;

namespace Dias.Cli;

internal static class HarvestCommand
{
    // There is no option for the key, since arguments can be read by other users and stay in a shell's history.
    private const string KeyVariable = "DIAS_DATAVERSE_KEY";

    public static void Add(CommandSet commands)
    {
        var url = new Argument<string>("url") { Description = "The installation, or the page of a collection or dataset." };
        var output = new Option<string>("--out") { Description = "Write the deliveries into this folder.", HelpName = "folder", Required = true };
        var collection = new Option<string>("--collection") { Description = "Only this collection and those below it.", HelpName = "alias" };
        var datasets = new Option<string[]>("--dataset") { Description = "Only this dataset. It can be given several times.", HelpName = "persistent id" };
        var allVersions = new Option<bool>("--all-versions") { Description = "Every published version that is new, not only the latest." };
        var retries = new Option<int?>("--retries") { Description = "How often to repeat a request after 429, 5xx or a broken connection.", HelpName = "count" };
        var description = $"Harvest the published datasets that are new or changed. An API key is read from ${KeyVariable}.";
        commands.Add("harvest", description, [url, output, collection, datasets, allVersions, retries], run =>
        {
            var source = Source(run.Get(url), run.Variable(KeyVariable));
            source = source with { Collection = run.Get(collection) ?? source.Collection, Datasets = [.. source.Datasets, .. run.Get(datasets) ?? []] };
            var options = new HarvestOptions(run.Get(output)!) { AllVersions = run.Get(allVersions), Progress = run.Print.Progress };
            options = options with { Retries = run.Get(retries) ?? options.Retries };
            var codes = Harvester.Run(source, options, run.Cancellation).Select(result => Print(result, run.Print)).ToList();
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

    private static int Print(HarvestResult result, Printer print)
    {
        var status = result.Status.ToString().ToLowerInvariant();
        print.Result(
            new JsonObject
            {
                ["dataset"] = result.PersistentId,
                ["version"] = result.Version,
                ["title"] = result.Title,
                ["status"] = status,
                ["path"] = result.Folder,
                ["findings"] = Printer.ToJson(result.Findings),
            },
            () =>
            {
                var (version, place) = (result.Version is null ? "" : $" version {result.Version}", result.Folder is null ? "" : $", in {result.Folder}");
                print.Line($"{SafeText.Line(result.PersistentId)}{version}: {status}{place}");
                print.Findings(result.Findings);
            });
        return result.Findings.Verdict() == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
    }
}
