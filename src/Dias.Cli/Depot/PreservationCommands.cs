using System.CommandLine;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The way in: ingest, or receive and preserve.</summary>
internal static class PreservationCommands
{
    private static Option<string> AcceptOption => Text("--accept", "Preserve it in spite of errors, for this reason.", "reason");

    private static Option<bool> AiuOption => Flag("--aiu", "Make an AIU, which holds metadata only, instead of a new AIP.");

    private static Option<bool> SecondOption => Flag("--second", "Make a second AIC even if the same bytes are preserved already.");

    public static void Add(CommandSet commands)
    {
        AddIngest(commands);
        AddReceive(commands);
        AddPreserve(commands);
    }

    private static void AddIngest(CommandSet commands)
    {
        var paths = Paths("path", "A delivery: archive, folder or single file.");
        var (terms, accept, aiu) = (new DeliveryTerms(), AcceptOption, AiuOption);
        var into = IdOption("--into", "Add it to this AIC, as a new version of its material.", "aic");
        commands.Add("ingest", "Receive, verify, test and preserve deliveries in one go, without quarantine.", [paths, accept, aiu, into, .. terms.All], run =>
        {
            var options = new PreserveOptions { Type = run.Get(aiu) ? PackageType.Aiu : null, AcceptErrors = run.Get(accept), Into = run.Get(into) };
            return run.ForEach(run.Get(paths), path => HoldingOutput.Result(run.Depot.Preservation.Ingest(run.Caller, terms.Read(run, path), options), run.Print, path));
        });
    }

    private static void AddReceive(CommandSet commands)
    {
        var path = Word("path", "A delivery: archive, folder or single file.");
        var terms = new DeliveryTerms();
        var attest = Flag("--attest", "Demand that two people attest its checksum.");
        var days = Number("--quarantine", "Days of quarantine. By default the agreement's, or 21.", "days");
        commands.Add("receive", "Take a delivery into the controlled area, and verify it.", [path, days, attest, .. terms.All], run => run.ForEach([run.Get(path)], input =>
        {
            var request = terms.Read(run, input) with { QuarantineDays = run.Get(days), NeedsAttestation = run.Get(attest) };
            var (delivery, findings) = run.Depot.Reception.Receive(run.Caller, request);
            CaseOutput.Print(delivery, run.Print, findings);
            if (delivery.OpenErrors > 0)
                run.Print.Problem($"{delivery.Name} is received, but has errors. Decide with 'dias delivery accept' or 'dias delivery reject'.");
            return delivery.OpenErrors == 0 ? ExitCode.Done : ExitCode.Errors;
        }));
    }

    private static void AddPreserve(CommandSet commands)
    {
        var (id, accept, aiu, second) = (Id("A delivery, or an AIC whose work is checked in."), AcceptOption, AiuOption, SecondOption);
        var aip = Flag("--aip", "Make a new AIP even if only metadata has changed.");
        commands.Add("preserve", "Pack a delivery or checked-in work, and store it.", [id, aiu, aip, accept, second], run =>
        {
            var options = new PreserveOptions
            {
                Type = (run.Get(aiu), run.Get(aip)) switch
                {
                    (true, true) => throw new UsageException("Choose --aiu or --aip, not both."),
                    (true, _) => PackageType.Aiu,
                    (_, true) => PackageType.Aip,
                    _ => null,
                },
                AcceptErrors = run.Get(accept),
                AllowDuplicate = run.Get(second),
            };
            return HoldingOutput.Result(run.Depot.Preservation.Preserve(run.Caller, run.Get(id), options), run.Print);
        });
    }

    /// <summary>The options that <c>ingest</c> and <c>receive</c> share.</summary>
    private sealed class DeliveryTerms
    {
        private readonly DescriptionOptions _description = new();
        private readonly Option<string> _info = OpeningOptions.InfoOption, _password = OpeningOptions.PasswordOption,
            _agreement = Text("--agreement", "The submission agreement that it comes under.", "reference");
        private readonly Option<string[]> _with = Texts("--with", "A file that came with it: EAD, EAC-CPF, a .p7s signature, a reception log. Can be repeated.", "file");
        private readonly Option<bool> _deposit = Flag("--deposit", "The creator keeps ownership, so it gives no DIP."),
            _sensitive = Flag("--sensitive", "It holds confidential or sensitive information."), _second = SecondOption;

        public IEnumerable<Symbol> All => [_info, _with, _password, _agreement, _second, _deposit, _sensitive, .. _description.All];

        public DeliveryRequest Read(Invocation run, string path) => new(path)
        {
            Info = run.Get(_info),
            Companions = run.Get(_with) ?? [],
            Password = OpeningOptions.ReadPassword(run.Get(_password)),
            Agreement = run.Get(_agreement),
            AllowDuplicate = run.Get(_second),
            Custody = run.Get(_deposit) ? Custody.Deposit : null,
            Sensitive = run.Get(_sensitive),
            Description = _description.Read(run),
        };
    }
}
