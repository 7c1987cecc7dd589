using Dias.Packages;

namespace Dias.Depot;

/// <summary>Gives a writer a buffered stream, and hashes what passes.</summary>
internal static class HashedWrite
{
    /// <summary>Durably, in place of any file that is there.</summary>
    public static Fixity ToFile(string path, Action<Stream> write)
    {
        Fixity fixity = default;
        Durable.Write(path, stream => fixity = ToStream(stream, write), replace: true);
        return fixity;
    }

    public static Fixity ToStream(Stream target, Action<Stream> write)
    {
        using var hashing = new HashingStream(target);
        write(hashing);
        return hashing.Finish();
    }
}
