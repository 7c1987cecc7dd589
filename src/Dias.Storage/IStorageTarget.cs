namespace Dias.Storage;

/// <summary>Something that a target holds.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Size">In bytes.</param>
/// <param name="Version">Null where the target keeps no versions.</param>
/// <param name="IsCurrent">False for a version that a newer one, or a delete marker, hides.</param>
public sealed record StoredKey(string Key, long Size, string? Version = null, bool IsCurrent = true);

/// <summary>
/// A place that keeps bytes under keys. A key is a relative path with <c>/</c>, and is written once. Whatever reads or
/// writes keys throws <see cref="TargetUnreachableException"/> unless the place is there and bears the target's label.
/// </summary>
public interface IStorageTarget
{
    /// <summary>Where <see cref="SetAside"/> puts things.</summary>
    const string SetAsideFolder = "set-aside";

    /// <summary>The room that is left, or null if the target cannot tell.</summary>
    long? FreeBytes { get; }

    /// <summary>The absolute path or URL of a key, for people and other programs.</summary>
    string Locate(string key);

    /// <summary>The label that the place bears, whoever's it is. Null if it has none, or does not exist.</summary>
    TargetLabel? ReadLabel();

    /// <summary>Makes the folder or bucket if need be, and gives it this target's label.</summary>
    void WriteLabel();

    /// <exception cref="TargetUnreachableException">The target cannot be used now.</exception>
    void Probe();

    /// <summary>Returns when the bytes would survive a power cut. If it throws, the key holds all of them or nothing.</summary>
    /// <param name="key">Must be new.</param>
    /// <param name="write">Gets a stream without a buffer.</param>
    /// <returns>The version, where the target keeps versions.</returns>
    string? Put(string key, Action<Stream> write);

    /// <summary>As <see cref="Put"/>, for a flushed file that the caller is about to remove. The target may take it over without copying.</summary>
    string? Adopt(string key, string path)
    {
        using var source = File.OpenRead(path);
        return Put(key, target => source.CopyTo(target, 1 << 20));
    }

    /// <summary>The current version of a key, or null if it holds nothing.</summary>
    StoredKey? Find(string key);

    /// <summary>Reads from the medium, not from a cache. The stream can seek.</summary>
    /// <exception cref="FileNotFoundException">The target is there, but the key or its version is not.</exception>
    Stream OpenRead(string key, string? version = null);

    /// <summary>All below a folder of keys, or all there is for an empty one, except the target's label and inventory.</summary>
    IEnumerable<StoredKey> List(string folder = "");

    /// <summary>Frees a key for a new <see cref="Put"/>, and keeps what it held.</summary>
    /// <returns>Where that now lies, or null if the key held nothing.</returns>
    string? SetAside(string key);

    /// <summary>Removes a key with its versions, and whatever a killed <see cref="Put"/> left of it. A missing key is no error.</summary>
    /// <exception cref="ObjectLockedException">The key is hidden and free for reuse, but a lock keeps its bytes.</exception>
    void Delete(string key);
}
