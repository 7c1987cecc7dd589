namespace Dias.Storage;

/// <summary>A place that keeps bytes under keys. A key is a relative path with <c>/</c>, and is written once.</summary>
public interface IStorageTarget
{
    /// <summary>The absolute path or URL of a key, for people and other programs.</summary>
    string Locate(string key);

    /// <summary>Returns when the bytes would survive a power cut. If it throws, the key holds nothing.</summary>
    /// <param name="key">Must be new.</param>
    /// <param name="write">Gets a stream without a buffer.</param>
    void Put(string key, Action<Stream> write);

    /// <summary>As <see cref="Put"/>, for a flushed file that the caller is about to remove. The target may take it over without copying.</summary>
    void Adopt(string key, string path);

    /// <summary>Reads from the medium, not from a cache. The stream can seek.</summary>
    /// <exception cref="FileNotFoundException">The target is there, but the key is not.</exception>
    Stream OpenRead(string key);

    /// <summary>Removes a key, and whatever a killed <see cref="Put"/> left of it. A missing key is no error.</summary>
    void Delete(string key);
}
