using System.CommandLine;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class RightsCommands
{
    public static void Add(CommandSet rights)
    {
        var (id, reason) = (Id("A delivery or an AIC."), Reason());
        int Change(Invocation run, Func<Rights, Rights> edit) =>
            HoldingOutput.Result(run.Depot.Maintenance.ChangeRights(run.Caller, run.Get(id), edit, run.Get(reason)!), run.Print);

        var category = Text("--category", "The kind of restriction.", required: true);
        var basis = Text("--legal-basis", "The statute or agreement behind it.", required: true);
        var years = Number("--years", "How long it lasts. By default until further notice.", "number");
        var paths = Texts("--path", "A file or folder below content/ that it covers. Can be repeated. By default the whole.", "path");
        rights.Add("restrict", "Add a restriction.", [id, category, basis, years, paths, reason], run => Change(run, current => current with
        {
            Restrictions = [.. current.Restrictions, new Restriction(run.Get(category)!, run.Get(basis)!, run.Get(years), run.Get(paths) ?? [])],
        }));

        var number = new Argument<int>("number") { Description = "The restriction's number, as 'dias show' gives it." };
        rights.Add("lift", "Lift a restriction.", [id, number, reason], run => Change(run, current => Without(current, run.Get(number))));

        var custody = OptionalChoice<Custody>("--custody", "Whether the depot owns the material.");
        var sensitive = TrueOrFalse("--sensitive", "Whether it holds confidential or sensitive information.");
        rights.Add("set", "Change custody, or the flag for sensitive content.", [id, custody, sensitive, reason], run =>
            Change(run, current => current with { Custody = run.Get(custody) ?? current.Custody, Sensitive = run.Get(sensitive) ?? current.Sensitive }));
    }

    private static Rights Without(Rights rights, int number) => number >= 1 && number <= rights.Restrictions.Count
        ? rights with { Restrictions = [.. rights.Restrictions.Where((_, index) => index != number - 1)] }
        : throw new RefusedException(Refusal.NotFound, $"There is no restriction {number}; there are {rights.Restrictions.Count}.");
}
