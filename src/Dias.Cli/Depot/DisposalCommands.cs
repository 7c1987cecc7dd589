using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>Disposal and deletion, and the holds that stop both.</summary>
internal static class DisposalCommands
{
    public static void Add(CommandSet commands)
    {
        var (aic, reason) = (Id("The AIC, as 'dias list' gives it.", "aic"), Reason());

        var hold = commands.Group("hold", "A hold stops disposal and deletion.");
        hold.Add("place", "Place a hold.", [aic, reason], run =>
            HoldingOutput.Result(run.Depot.Maintenance.SetHold(run.Caller, run.Get(aic), held: true, run.Get(reason)!), run.Print));
        hold.Add("lift", "Lift the hold.", [aic, reason], run =>
            HoldingOutput.Result(run.Depot.Maintenance.SetHold(run.Caller, run.Get(aic), held: false, run.Get(reason)!), run.Print));

        var paths = Words("path", "A file or folder in the content.");
        commands.Add("dispose", "Make a new generation without some files. Earlier generations still hold them.", [aic, paths, reason], run =>
            HoldingOutput.Result(run.Depot.Maintenance.DisposeOf(run.Caller, run.Get(aic), run.Get(paths), run.Get(reason)!), run.Print));
        AddDeletion(commands.Group("deletion", "Deleting a package from storage takes two people."), reason);
    }

    private static void AddDeletion(CommandSet deletion, Option<string> reason)
    {
        var package = Id("The package.", "package");
        deletion.Add("list", "List the requests that wait for a second person.", [], run => Print(run, run.Depot.Deletions.Waiting(run.Caller)));
        deletion.Add("request", "Ask for a package to be deleted.", [package, reason], run =>
            Print(run, run.Depot.Deletions.Request(run.Caller, run.Get(package), run.Get(reason)!)));
        deletion.Add("decline", "Drop a request.", [package, reason], run => Print(run, run.Depot.Deletions.Decline(run.Caller, run.Get(package), run.Get(reason)!)));
        deletion.Add("approve", "Approve another person's request, and delete every copy.", [package], run =>
            HoldingOutput.Result(run.Depot.Deletions.Approve(run.Caller, run.Get(package)), run.Print));
    }

    private static int Print(Invocation run, params IEnumerable<DeletionRequest> requests)
    {
        run.Print.List(
            requests,
            request => new JsonObject
            {
                ["package"] = request.Package.ToString(),
                ["aic"] = request.Aic.ToString(),
                ["requestedBy"] = request.RequestedBy,
                ["reason"] = request.Reason,
            },
            ["Package", "What", "AIC", "Requested by", "Reason"],
            request => [request.Package, request.Label, request.Aic, request.RequestedBy, request.Reason]);
        return ExitCode.Done;
    }
}
