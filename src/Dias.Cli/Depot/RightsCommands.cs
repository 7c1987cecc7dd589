using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>Restrictions, custody and holds, and what they guard: disposal and deletion.</summary>
internal static class RightsCommands
{
    public static void Add(CommandSet commands)
    {
        var (aic, reason) = (Id("The AIC.", "aic"), Reason());
        AddRights(commands.Group("rights", "Restrictions, the flag for sensitive content, and custody. An AIC gets an AIU for each change."), reason);

        var hold = commands.Group("hold", "A hold stops disposal and deletion.");
        hold.Add("place", "Place a hold.", [aic, reason], run => HoldingOutput.Result(run.Depot.Maintenance.SetHold(run.Caller, run.Get(aic), held: true, run.Get(reason)!), run.Print));
        hold.Add("lift", "Lift the hold.", [aic, reason], run => HoldingOutput.Result(run.Depot.Maintenance.SetHold(run.Caller, run.Get(aic), held: false, run.Get(reason)!), run.Print));

        var paths = new Argument<string[]>("path") { Description = "A file or folder in the content.", Arity = ArgumentArity.OneOrMore };
        commands.Add("dispose", "Make a new generation without some files. Earlier generations still hold them.", [aic, paths, reason], run =>
            PreservationCommands.Report(run.Depot.Maintenance.DisposeOf(run.Caller, run.Get(aic), run.Get(paths), run.Get(reason)!), run.Print));
        AddDeletion(commands.Group("deletion", "Deleting a package from storage takes two people."), reason);
    }

    private static void AddRights(CommandSet rights, Option<string> reason)
    {
        var id = Id("A delivery or an AIC.");
        int Change(Invocation run, Func<Rights, Rights> edit) => DescriptionCommands.Print(run.Depot.Maintenance.ChangeRights(run.Caller, run.Get(id), edit, run.Get(reason)!), run.Print);

        var (category, basis) = (Text("--category", "The kind of restriction.", required: true), Text("--legal-basis", "The statute or agreement behind it.", required: true));
        var years = new Option<int?>("--years") { Description = "How long it lasts. By default until further notice.", HelpName = "number" };
        var paths = Texts("--path", "A file or folder below content/ that it covers. Can be repeated. By default the whole.", "path");
        rights.Add("restrict", "Add a restriction.", [id, category, basis, years, paths, reason], run => Change(run, current => current with
        {
            Restrictions = [.. current.Restrictions, new Restriction(run.Get(category)!, run.Get(basis)!, run.Get(years), run.Get(paths) ?? [])],
        }));

        var number = new Argument<int>("number") { Description = "The restriction's number, as 'dias show' gives it." };
        rights.Add("lift", "Lift a restriction.", [id, number, reason], run => Change(run, current => current.Restrictions.ElementAtOrDefault(run.Get(number) - 1) is { } lifted
            ? current with { Restrictions = [.. current.Restrictions.Where(restriction => !ReferenceEquals(restriction, lifted))] }
            : throw new RefusedException(Refusal.NotFound, $"There is no restriction {run.Get(number)}; there are {current.Restrictions.Count}.")));

        var custody = new Option<Custody?>("--custody") { Description = "Whether the depot owns the material.", HelpName = "transfer|deposit" };
        var sensitive = new Option<bool?>("--sensitive") { Description = "Whether it holds confidential or sensitive information.", HelpName = "true|false" };
        rights.Add("set", "Change custody, or the flag for sensitive content.", [id, custody, sensitive, reason], run =>
            Change(run, current => current with { Custody = run.Get(custody) ?? current.Custody, Sensitive = run.Get(sensitive) ?? current.Sensitive }));
    }

    private static void AddDeletion(CommandSet deletion, Option<string> reason)
    {
        var package = Id("The package.", "package");
        static int Print(Invocation run, params IEnumerable<DeletionRequest> requests)
        {
            run.Print.List(
                requests,
                request => new JsonObject { ["package"] = request.Package.ToString(), ["aic"] = request.Aic.ToString(), ["requestedBy"] = request.RequestedBy, ["reason"] = request.Reason },
                ["Package", "What", "AIC", "Requested by", "Reason"],
                request => [request.Package, request.Label, request.Aic, request.RequestedBy, request.Reason]);
            return ExitCode.Done;
        }
        deletion.Add("list", "List the requests that wait for a second person.", [], run => Print(run, run.Depot.Deletions.Waiting(run.Caller)));
        deletion.Add("request", "Ask for a package to be deleted.", [package, reason], run => Print(run, run.Depot.Deletions.Request(run.Caller, run.Get(package), run.Get(reason)!)));
        deletion.Add("decline", "Drop a request.", [package, reason], run => Print(run, run.Depot.Deletions.Decline(run.Caller, run.Get(package), run.Get(reason)!)));
        deletion.Add("approve", "Approve another person's request, and delete every copy.", [package], run => HoldingOutput.Result(run.Depot.Deletions.Approve(run.Caller, run.Get(package)), run.Print));
    }
}
