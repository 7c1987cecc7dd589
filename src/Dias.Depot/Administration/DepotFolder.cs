using System.Text.Json;
using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>What lies where in a depot's folder.</summary>
internal sealed class DepotFolder
{
    public const string FirstTarget = "storage";

    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private Tuple<DateTime, DepotSettings>? _read;

    public DepotFolder(string root, DepotSettings initial)
    {
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        Durable.CreateFolder(Root);
        if (!Account.Owns(Root))
            throw new UnauthorizedAccessException($"The depot {Root} belongs to another account. Only its owner may use the command line; others use the pages or the API.");
        Close(Root);
        Directory.CreateDirectory(Locks);
        if (File.Exists(SettingsFile))
            return;
        using var creating = ObjectLock.Take(this, "settings", TimeSpan.FromMinutes(1));
        if (File.Exists(SettingsFile))
            return;
        // Storage that was copied here belongs to a depot already, and that is the one which is to be rebuilt.
        var label = First(Guid.Empty).ReadLabel();
        Durable.CreateFolder(Path.Combine(Root, FirstTarget));
        if (label is null)
            File.Create(UnusedFlag).Dispose();
        Save(initial with { Id = label?.Depot ?? Guid.NewGuid() });
    }

    public string Root { get; }

    public string SqliteFile => Path.Combine(Root, "catalogue.db");

    public string Locks => Path.Combine(Root, "locks");

    /// <summary>The controlled area: a folder for each open case.</summary>
    public string Controlled => Path.Combine(Root, "controlled");

    /// <summary>For temporary files, which have no names and so vanish with their process.</summary>
    public string Scratch => Path.Combine(Root, "scratch");

    public string SigningKey => Path.Combine(Root, "keys", "log-signing.pem");

    public string Trusted => Path.Combine(Root, "trusted");

    public string WorkAreas => Settings.WorkAreas ?? Path.Combine(Root, "work");

    public string Drop => Settings.DropFolder ?? Path.Combine(Root, "drop");

    public string Exchange => Settings.ExchangeFolder ?? Path.Combine(Root, "exchange");

    /// <summary>A copy of the settings as they are now, also when another process has changed them.</summary>
    public DepotSettings Settings
    {
        get
        {
            var (read, changed) = (_read, File.GetLastWriteTimeUtc(SettingsFile));
            if (read?.Item1 != changed)
                _read = read = Tuple.Create(changed, Load());
            return read.Item2 with { };
        }
    }

    private string SettingsFile => Path.Combine(Root, "depot.json");

    private string UnusedFlag => Path.Combine(Root, "storage-unused");

    /// <summary>Closes a folder to all but its owner. On Windows it keeps the rights that it inherits.</summary>
    public static void Close(string folder)
    {
        if (!OperatingSystem.IsWindows() && File.GetUnixFileMode(folder) != OwnerOnly)
            File.SetUnixFileMode(folder, OwnerOnly);
    }

    /// <summary>Whether a path is the folder or lies below it, by their names.</summary>
    public static bool IsWithin(string path, string folder) =>
        Path.GetRelativePath(folder, path) is var relative && !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    /// <summary>The first target is labelled when it is first needed, and never again, so a disk can be mounted there after the depot is made.</summary>
    public void LabelFirstTargetIfUnused()
    {
        if (!File.Exists(UnusedFlag))
            return;
        if (First(Settings.Id) is var first && first.ReadLabel() is null)
            first.WriteLabel();
        File.Delete(UnusedFlag);
    }

    /// <summary>The folder of the first target, as that of the depot with this id.</summary>
    public DiskTarget First(Guid depot) => new(Path.Combine(Root, FirstTarget), new TargetLabel(depot, FirstTarget));

    public void Save(DepotSettings settings)
    {
        Durable.WriteAllBytes(SettingsFile, JsonSerializer.SerializeToUtf8Bytes(settings, SettingsJson.Default.DepotSettings), replace: true);
        _read = null;
    }

    private DepotSettings Load() => EditedJson.Read(SettingsFile, SettingsJson.Default.DepotSettings, "Mend it, and try again.");
}
