using Dias.Packages;

namespace Dias.Storage;

/// <summary>Keys as read-only files below a folder.</summary>
public sealed class DiskTarget(string folder, TargetLabel label) : IStorageTarget
{
    private static readonly EnumerationOptions Everything = new() { RecurseSubdirectories = true, AttributesToSkip = 0 };

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    public long? FreeBytes => Directory.Exists(Root) ? Disk.FreeBytes(Root) : null;

    public string Locate(string key) => PackagePath.Parse(key).In(Root);

    public TargetLabel? ReadLabel()
    {
        try
        {
            return File.Exists(Locate(TargetLabel.Key)) ? TargetLabel.Parse(File.ReadAllText(Locate(TargetLabel.Key))) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new TargetUnreachableException($"The target '{label.Name}' cannot be read: {e.Message}", e);
        }
    }

    public void WriteLabel() => Writing(() => Durable.WriteAllBytes(Locate(TargetLabel.Key), label.ToBytes(), replace: true));

    public void Probe()
    {
        if (label.Mismatch(ReadLabel(), Root) is { } mismatch)
            throw new TargetUnreachableException($"The target '{label.Name}' cannot be reached: {mismatch}. Is its disk mounted?");
    }

    public string? Put(string key, Action<Stream> write)
    {
        var path = Reach(key);
        Writing(() => Durable.Write(path, write));
        Protect(path);
        return null;
    }

    public string? Adopt(string key, string path)
    {
        var linked = false;
        Writing(() => linked = Durable.TryLink(path, Reach(key)));
        if (linked)
        {
            Protect(Locate(key));
            return null;
        }
        using var source = File.OpenRead(path);
        return Put(key, target => source.CopyTo(target, 1 << 20));
    }

    public StoredKey? Find(string key) => new FileInfo(Reach(key)) is { Exists: true } file ? new StoredKey(key, file.Length) : null;

    public Stream OpenRead(string key, string? version = null)
    {
        var path = Reach(key);
        return File.Exists(path) ? Durable.OpenUncached(path) : throw new FileNotFoundException($"{path} is missing.", path);
    }

    public IEnumerable<StoredKey> List(string folder = "")
    {
        Probe();
        var start = new DirectoryInfo(folder.Length == 0 ? Root : Locate(folder));
        foreach (var file in start.Exists ? start.EnumerateFiles("*", Everything) : [])
        {
            var key = Path.GetRelativePath(Root, file.FullName).Replace(Path.DirectorySeparatorChar, '/');
            // A file can vanish between the listing and this look, and one whose name is not UTF-8 cannot be looked at.
            if (key != TargetLabel.Key)
                yield return new StoredKey(key, file.Exists ? file.Length : 0);
        }
    }

    public string? SetAside(string key)
    {
        var path = Reach(key);
        var kept = Locate($"{IStorageTarget.SetAsideFolder}/{key}.{Guid.NewGuid():N}");
        var exists = Path.Exists(path);
        Writing(() =>
        {
            DeletePartial(path);
            if (!exists)
                return;
            Durable.CreateFolder(Path.GetDirectoryName(kept)!);
            Disk.Move(path, kept);
            Durable.FlushFolder(Path.GetDirectoryName(kept)!);
            Durable.FlushFolder(Path.GetDirectoryName(path)!);
        });
        return exists ? kept : null;
    }

    public void Delete(string key)
    {
        var path = Reach(key);
        var parent = Path.GetDirectoryName(path)!;
        if (!Directory.Exists(parent))
            return;
        DeletePartial(path);
        Disk.Delete(path);
        Durable.FlushFolder(parent);
        // Only the innermost folder goes. Those above it are shared with other writers.
        if (parent != Root && !Directory.EnumerateFileSystemEntries(parent).Any())
            Directory.Delete(parent);
    }

    private static void Protect(string path) => File.SetAttributes(path, FileAttributes.ReadOnly);

    private static void DeletePartial(string path)
    {
        var parent = Path.GetDirectoryName(path)!;
        foreach (var file in Directory.Exists(parent) ? Directory.GetFiles(parent, $"{Path.GetFileName(path)}.*{Durable.PartialSuffix}") : [])
            Disk.Delete(file);
    }

    private string Reach(string key)
    {
        Probe();
        return Locate(key);
    }

    private void Writing(Action write)
    {
        const int ReadOnlyFileSystem = 30;
        try
        {
            write();
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem })
        {
            throw new TargetUnreachableException($"The target '{label.Name}' cannot be written to. Is {Root} mounted read-only? {e.Message}", e);
        }
    }
}
