using Dias.Packages;

namespace Dias.Storage;

/// <summary>Keys as read-only files below a folder, which must exist: a missing one may be a disk that is not mounted.</summary>
public sealed class DiskTarget(string folder) : IStorageTarget
{
    private readonly string _root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    public string Locate(string key) => PackagePath.Parse(key).In(_root);

    public void Put(string key, Action<Stream> write)
    {
        Durable.Write(Reach(key), write);
        Protect(Locate(key));
    }

    public void Adopt(string key, string path)
    {
        if (Durable.TryLink(path, Reach(key)))
        {
            Protect(Locate(key));
            return;
        }
        using var source = File.OpenRead(path);
        Put(key, target => source.CopyTo(target, 1 << 20));
    }

    public Stream OpenRead(string key)
    {
        var path = Reach(key);
        return File.Exists(path) ? Durable.OpenUncached(path) : throw new FileNotFoundException($"{path} is missing.", path);
    }

    public void Delete(string key)
    {
        var path = Reach(key);
        var parent = Path.GetDirectoryName(path)!;
        if (!Directory.Exists(parent))
            return;
        foreach (var file in Directory.GetFiles(parent, $"{Path.GetFileName(path)}.*{Durable.PartialSuffix}").Append(path))
            Disk.Delete(file);
        Durable.FlushFolder(parent);
        // Only the innermost folder goes. Those above it are shared with other writers.
        if (parent != _root && !Directory.EnumerateFileSystemEntries(parent).Any())
            Directory.Delete(parent);
    }

    private static void Protect(string path) => File.SetAttributes(path, FileAttributes.ReadOnly);

    private string Reach(string key) =>
        Directory.Exists(_root) ? Locate(key) : throw new DirectoryNotFoundException($"The storage folder {_root} is not there. Is its disk mounted?");
}
