using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The ways out: DIPs, and whole AICs for another depot.</summary>
internal static class AccessCommands
{
    public static void Add(CommandSet commands)
    {
        var (id, output) = (Id("The AIC.", "aic"), Text("--out", "Where it goes. By default the exchange folder.", "folder"));
        var dip = commands.Group("dip", "Packages for use.");
        var (paths, format) = (Texts("--path", "Only this file or folder of the content. Can be repeated.", "path"), Text("--format", "An access format of the content type, such as spss.", "format"));
        var (packaging, purpose) = (Choice("--packaging", "How it is wrapped.", DipPackaging.Dias), Choice("--purpose", "Access or research.", Purpose.Access));
        var (reason, store) = (Reason("Who it is for, and why. Required for restricted material.", required: false), Flag("--store", "Also keep it in storage, under the AIC."));
        var copies = Flag("--access-copies", "Replace files by lighter copies, where there is an access rule for their format.");
        var names = new System.CommandLine.Option<Files.TargetSystem?>("--names-for") { Description = "Change the names that this system cannot hold.", HelpName = "linux|macos|windows|portable" };
        dip.Add("create", "Make a DIP from the active AIP, or from work on it that was checked out for access.", [id, output, paths, format, copies, names, packaging, purpose, reason, store], run =>
        {
            var made = run.Depot.Access.Create(run.Caller, run.Get(id), new DipOrder
            {
                Folder = run.Get(output),
                Paths = run.Get(paths) ?? [],
                Format = run.Get(format),
                AccessCopies = run.Get(copies),
                NamesFor = run.Get(names),
                Packaging = run.Get(packaging),
                Purpose = run.Get(purpose),
                Reason = run.Get(reason),
                Store = run.Get(store),
            });
            run.Print.Result(ToJson(made), () => run.Print.Facts(("DIP", made.Id), ("Path", made.Path), ("SHA-256", made.Sha256)));
            return ExitCode.Done;
        });
        dip.Add("list", "List the DIPs that have been made, newest first.", [], run =>
        {
            run.Print.List(run.Depot.Access.Find(run.Caller, take: int.MaxValue).Items, ToJson, ["DIP", "Made", "By", "Title", "Path"], made => [made.Id, made.Created, made.CreatedBy, made.Title, made.Path]);
            return ExitCode.Done;
        });

        var aic = commands.Group("aic", "Moving an AIC between depots.");
        var why = Choice("--purpose", "Why it is taken out.", Purpose.Relocation);
        aic.Add("export", "Write an AIC with all its revisions and packages as one tar.", [id, output, why], run =>
        {
            var (path, fixity) = run.Depot.Transfer.Export(run.Caller, run.Get(id), run.Get(output), run.Get(why));
            run.Print.Result(new JsonObject { ["path"] = path, ["sha256"] = fixity.Checksum.ToString() }, () => run.Print.Facts(("Path", path), ("SHA-256", fixity.Checksum)));
            return ExitCode.Done;
        });
        var exported = Word("path", "The tar that another depot exported.");
        aic.Add("import", "Verify an exported AIC, and store it under its own id.", [exported], run => HoldingOutput.Result(run.Depot.Transfer.Import(run.Caller, run.Get(exported)), run.Print));
    }

    private static JsonObject ToJson(Dip dip) => new()
    {
        ["dip"] = dip.Id.ToString(),
        ["path"] = dip.Path,
        ["sha256"] = dip.Sha256,
        ["size"] = dip.Size,
        ["aic"] = dip.Aic.ToString(),
        ["stored"] = dip.IsStored,
        ["created"] = SafeXml.Time(dip.Created),
    };
}
