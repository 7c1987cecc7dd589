using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class DipCommands
{
    public static Option<string> OutputOption => Text("--out", "Where it goes. By default the exchange folder.", "folder");

    public static void Add(CommandSet dip)
    {
        var (id, output) = (Id("The AIC, as 'dias list' gives it.", "aic"), OutputOption);
        var paths = Texts("--path", "Only this file or folder of the content. Can be repeated.", "path");
        var format = Text("--format", "An access format of the content type, such as spss.", "format");
        var (packaging, purpose) = (Choice("--packaging", "How it is wrapped.", DipPackaging.Dias), Choice("--purpose", "Access or research.", Purpose.Access));
        var reason = Reason("Who it is for, and why. Required for restricted material.", required: false);
        var store = Flag("--store", "Also keep it in storage, under the AIC.");
        var copies = Flag("--access-copies", "Replace files by lighter copies, where there is an access rule for their format.");
        var names = OptionalChoice<Files.TargetSystem>("--names-for", "Change the names that this system cannot hold.");
        dip.Add("create", "Make a DIP from the active AIP, or from work on it that was checked out for access.",
            [id, output, paths, format, copies, names, packaging, purpose, reason, store], run =>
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
            run.Print.List(
                run.Depot.Access.Find(run.Caller, take: int.MaxValue).Items,
                ToJson,
                ["DIP", "Made", "By", "Title", "Path"],
                made => [made.Id, made.Created, made.CreatedBy, made.Title, made.Path]);
            return ExitCode.Done;
        });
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
