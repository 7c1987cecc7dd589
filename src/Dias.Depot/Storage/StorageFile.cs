using System.Text;
using System.Text.Json;
using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>Reads and changes <c>storage.json</c>, and keeps a copy of its targets and policies on every target.</summary>
internal static class StorageFile
{
    public static string PathIn(DepotFolder folder) => Path.Combine(folder.Root, "storage.json");

    /// <summary>A depot has no such file until something is set.</summary>
    public static StorageSettings Load(DepotFolder folder) => File.Exists(PathIn(folder))
        ? EditedJson.Read(PathIn(folder), StorageJson.Default.StorageSettings, "Mend it, or move it away and run 'dias rebuild' to restore it from storage.")
        : new StorageSettings();

    /// <summary>A copy from a target. Null if the bytes are no settings.</summary>
    public static StorageSettings? Parse(byte[] json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, StorageJson.Default.StorageSettings);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Edits the newest settings under their lock, and commits the step with them.</summary>
    public static T Change<T>(Step step, Func<StorageSettings, T> edit)
    {
        var folder = step.Depot.Folder;
        using var held = step.Hold("storage-settings", TimeSpan.FromMinutes(5));
        var settings = Load(folder);
        var before = Public(settings);
        var result = edit(settings);
        var isNews = !before.AsSpan().SequenceEqual(Public(settings));
        settings.Revision += isNews ? 1 : 0;
        step.Commit(() => Save(folder, settings));
        if (isNews)
            Publish(step);
        return result;
    }

    public static void Save(DepotFolder folder, StorageSettings settings) =>
        Durable.WriteAllBytes(PathIn(folder), JsonSerializer.SerializeToUtf8Bytes(settings, StorageJson.Default.StorageSettings), replace: true);

    /// <summary>Retired targets get it too, so that they point to their successors. One that is out of reach gets it at its next fixity check.</summary>
    public static void Publish(Step step)
    {
        var vault = new Vault(step);
        foreach (var target in vault.Targets)
            Publish(vault.Settings, target);
    }

    public static void Publish(StorageSettings settings, Target target) => Tidy.Quietly(() =>
    {
        var key = StorageKeys.Settings(settings.Revision);
        if (settings.Revision > 0 && target.Store.Find(key) is null)
            target.Store.Put(key, stream => stream.Write(Public(settings)));
    });

    /// <summary>The keys that were given for an S3 target, or else those of the environment.</summary>
    public static S3Keys? LoadKeys(DepotFolder folder, string target) =>
        File.Exists(KeysFile(folder, target)) && File.ReadAllLines(KeysFile(folder, target)) is [var key, var secret, ..]
            ? new S3Keys(key, secret)
            : S3Keys.FromEnvironment();

    public static void SaveKeys(DepotFolder folder, string target, S3Keys keys)
    {
        DepotFolder.Close(Directory.CreateDirectory(Path.GetDirectoryName(KeysFile(folder, target))!).FullName);
        Durable.WriteAllBytes(KeysFile(folder, target), Encoding.UTF8.GetBytes($"{keys.AccessKey}\n{keys.Secret}\n"), replace: true);
    }

    private static string KeysFile(DepotFolder folder, string target) => Path.Combine(folder.Root, "keys", $"s3-{target}");

    /// <summary>Alerts stay out of storage, since a webhook's address is often its password.</summary>
    private static byte[] Public(StorageSettings settings) =>
        JsonSerializer.SerializeToUtf8Bytes(settings with { Alerts = null, Migrations = [] }, StorageJson.Default.StorageSettings);
}
