using System.Text.Json.Nodes;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class AicCommands
{
    public static void Add(CommandSet aic)
    {
        var (id, output) = (Id("The AIC, as 'dias list' gives it.", "aic"), DipCommands.OutputOption);
        var purpose = Choice("--purpose", "Why it is taken out.", Purpose.Relocation);
        aic.Add("export", "Write an AIC with all its revisions and packages as one tar.", [id, output, purpose], run =>
        {
            var (path, fixity) = run.Depot.Transfer.Export(run.Caller, run.Get(id), run.Get(output), run.Get(purpose));
            run.Print.Result(new JsonObject { ["path"] = path, ["sha256"] = fixity.Checksum.ToString() }, () => run.Print.Facts(("Path", path), ("SHA-256", fixity.Checksum)));
            return ExitCode.Done;
        });
        var exported = Word("path", "The tar that another depot exported.");
        aic.Add("import", "Verify an exported AIC, and store it under its own id.", [exported], run =>
            HoldingOutput.Result(run.Depot.Transfer.Import(run.Caller, run.Get(exported)), run.Print));
    }
}
