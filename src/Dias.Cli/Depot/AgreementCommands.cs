using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class AgreementCommands
{
    public static void Add(CommandSet agreements)
    {
        agreements.Add("list", "List the agreements.", [], run => Print(run, run.Depot.Agreements.All(run.Caller)));

        var reference = Word("reference", "How the parties refer to it.");
        var title = Text("--title", "What it is about.");
        var creator = Text("--creator", "The creator that it is made with.", "name");
        var days = Number("--quarantine", "Days of quarantine; 21 for a new agreement.", "days");
        var attest = TrueOrFalse("--attest", "Whether two people must attest each delivery's checksum.");
        var scan = TrueOrFalse("--require-scan", "Whether a file that could not be scanned for viruses stops a delivery.");
        var custody = OptionalChoice<Custody>("--custody", "Whether the depot comes to own the material.");
        agreements.Add("set", "Register an agreement, or change the terms that are given.", [reference, title, creator, days, attest, scan, custody], run =>
        {
            var was = run.Depot.Agreements.All(run.Caller).FirstOrDefault(agreement => agreement.Reference == run.Get(reference))
                ?? new Agreement { Reference = run.Get(reference) };
            return Print(run, run.Depot.Agreements.Save(run.Caller, was with
            {
                Title = run.Get(title) ?? was.Title,
                Creator = run.Get(creator) ?? was.Creator,
                QuarantineDays = run.Get(days) ?? was.QuarantineDays,
                NeedsAttestation = run.Get(attest) ?? was.NeedsAttestation,
                NeedsScan = run.Get(scan) ?? was.NeedsScan,
                Custody = run.Get(custody) ?? was.Custody,
            }));
        });
    }

    private static int Print(Invocation run, params IEnumerable<Agreement> all)
    {
        run.Print.List(
            all,
            agreement => new JsonObject
            {
                ["reference"] = agreement.Reference,
                ["title"] = agreement.Title,
                ["creator"] = agreement.Creator,
                ["quarantineDays"] = agreement.QuarantineDays,
                ["attestation"] = agreement.NeedsAttestation,
                ["scan"] = agreement.NeedsScan,
                ["custody"] = agreement.Custody.Spelled(),
            },
            ["Reference", "Title", "Creator", "Quarantine", "Attestation", "Custody"],
            agreement => [agreement.Reference, agreement.Title, agreement.Creator, agreement.QuarantineDays,
                agreement.NeedsAttestation.Spelled(), agreement.Custody.Spelled()]);
        return ExitCode.Done;
    }
}
