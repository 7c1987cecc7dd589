using Dias.Depot;
using Dias.Files;
using Dias.Packages;

namespace Dias.Cli;

internal enum Health
{
    Ok,

    /// <summary>The depot works, with less than it could have.</summary>
    Warning,
    Error,
}

internal sealed record Diagnosis(string Check, Health Health, string Message, string? Remedy = null);

/// <summary>Looks at all that a depot depends on. A check that fails does not stop the others.</summary>
internal sealed class Checkup(Invocation run)
{
    private const long LittleSpace = 1L << 30;

    private static readonly Dictionary<string, string> PackageOfProgram = new()
    {
        ["magick"] = "imagemagick",
        ["gs"] = "ghostscript",
        ["ffprobe"] = "ffmpeg",
        ["soffice"] = "libreoffice",
    };

    public List<Diagnosis> Run() => [.. run.DepotFolder is null ? NoDepot() : Depot(), Schemas(), .. Tools()];

    private static List<Diagnosis> NoDepot() => [new("depot", Health.Warning, "None is named, so none was checked.", "Give --depot FOLDER, or set DIAS_DEPOT.")];

    private static List<Diagnosis> Try(string check, string remedy, Func<IEnumerable<Diagnosis>> look)
    {
        try
        {
            return [.. look()];
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return [new(check, Health.Error, Failure.Of(e).Message, remedy)];
        }
    }

    private static Diagnosis Space(string check, long? free) => free < LittleSpace
        ? new(check, Health.Warning, $"Only {free >> 20} MiB is free.",
            "Free some space. An ingest needs the delivery's size in the depot's folder, and twice that on each target.")
        : new(check, Health.Ok, free is null ? "It answers." : $"{free >> 30} GiB is free.");

    private static string InstallAdvice(string program) => $"Install {PackageOfProgram.GetValueOrDefault(program, program)}, so that {program} is on the PATH.";

    /// <summary>Only an attempt tells whether this account may write there, since rights can come from groups, ACLs or a file server.</summary>
    private static Diagnosis Writable(string setting, string folder)
    {
        if (!Directory.Exists(folder))
            return new(setting, Health.Warning, $"{folder} is not there.", $"Make it, with {Environment.UserName} as its owner.");
        try
        {
            File.Create(Path.Join(folder, $".dias-doctor-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return new(setting, Health.Ok, $"{folder} can be written to.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new(setting, Health.Warning, $"{folder} cannot be written to.", $"Make {Environment.UserName} its owner, or change the setting.");
        }
    }

    private List<Diagnosis> Depot()
    {
        var folder = Try("depot", "Run this as the folder's owner, and check depot.json in it.", () => [Space("depot", Disk.FreeBytes(run.Depot.Path))]);
        if (folder[0].Health == Health.Error)
            return folder;
        var catalogue = Try("catalogue", "Check that the database runs and lets the depot in. 'dias rebuild' makes a lost catalogue anew.", () => [Catalogue()]);
        var storage = catalogue[0].Health == Health.Error ? [] : Try("storage", "See 'dias storage list'.", Storage);
        return [.. folder, .. catalogue, .. storage, .. SharedFolders(), .. Try("scanner", "Correct it with 'dias config set clamd SOCKET'.", () => [Scanner()])];
    }

    private Diagnosis Catalogue()
    {
        var log = run.Depot.Log.Verify(run.Caller);
        return log.IsIntact
            ? new("catalogue", Health.Ok, $"{(run.Depot.Settings.Database is null ? "SQLite" : "PostgreSQL")} answers, and the log's {log.Entries} entries are intact.")
            : new("catalogue", Health.Error, "The operations log is broken.", "'dias log verify' says where. Keep the database as evidence before you restore or rebuild it.");
    }

    private IEnumerable<Diagnosis> Storage()
    {
        var targets = run.Depot.Targets.List(run.Caller).Where(target => target.Settings.State != TargetState.Retired).ToList();
        foreach (var target in targets)
        {
            var check = $"storage {target.Settings.Name}";
            if (target.Damaged > 0)
                yield return new(check, Health.Error, $"{target.Damaged} copies are damaged or missing.", "Run 'dias fixity check --repair'.");
            yield return target switch
            {
                // A removable volume spends most of its life on a shelf.
                { Problem: { } problem, Settings.Kind: TargetKind.Volume } => new(check, Health.Ok, problem, "Mount it when it is needed."),
                { Problem: { } problem } => new(check, Health.Error, problem,
                    $"Mount it, or start its server. If a new disk has taken its place, run 'dias storage relabel {target.Settings.Name}'."),
                _ => Space(check, target.FreeBytes),
            };
        }
        if (targets.Count == 1)
            yield return new("copies", Health.Warning, "With one storage target, nothing can be repaired.", "Run 'dias storage add NAME FOLDER_OR_URL'.");
    }

    /// <summary>The folders that the settings place outside the depot.</summary>
    private IEnumerable<Diagnosis> SharedFolders()
    {
        var settings = run.Depot.Settings;
        (string Setting, string? Folder)[] all =
        [
            ("work-areas", settings.WorkAreas), ("drop-folder", settings.DropFolder),
            ("exchange-folder", settings.ExchangeFolder), ("description-folder", settings.DescriptionFolder),
        ];
        return all.Where(place => place.Folder is not null).Select(place => Writable(place.Setting, place.Folder!));
    }

    private Diagnosis Scanner()
    {
        var (options, findings) = (run.Depot.Settings.Scanner(), new FindingList());
        if (new VirusScanner(options).Version(findings, run.Cancellation) is { } version)
            return new("scanner", Health.Ok, version);
        return options is null
            ? new("scanner", Health.Warning, "None is configured, so nothing is scanned for viruses.", "Install ClamAV's clamd, and run 'dias config set clamd SOCKET'.")
            : new("scanner", Health.Error, $"clamd at {options.Address} does not answer.", "Start it, or correct 'dias config set clamd SOCKET'.");
    }

    private Diagnosis Schemas() => OfficialFile.All.Count(file => !run.Schemas.Has(file.Name)) is > 0 and var absent
        ? new("schemas", Health.Warning, $"{absent} of {OfficialFile.All.Count} official files are not in {run.Schemas.Folder}.", SchemaLibrary.InstallAdvice)
        : new("schemas", Health.Ok, $"All are in {run.Schemas.Folder}.");

    private IEnumerable<Diagnosis> Tools()
    {
        var toolbox = new Toolbox();
        foreach (var program in RuleSet.Default.Rules.Select(rule => rule.Program).Distinct())
        {
            yield return toolbox.Find(program, run.Cancellation) is { } tool
                ? new($"tool {program}", Health.Ok, tool.Version)
                : new($"tool {program}", Health.Warning, "It is not installed, so its format rules cannot run.", InstallAdvice(program));
        }
        yield return toolbox.IsSandboxed
            ? new("sandbox", Health.Ok, "Tools run with no network and no view of the depot.")
            : new("sandbox", Health.Warning, "Tools run without a sandbox.",
                OperatingSystem.IsLinux() ? "Install bubblewrap, and allow user namespaces." : "There is one only on Linux. Run the depot there if it uses format rules.");
    }
}
