namespace Dias.Packages;

/// <summary>How many bytes passed, and their SHA-256.</summary>
public readonly record struct Fixity(long Size, Checksum Checksum)
{
    public static Fixity Of(ReadOnlySpan<byte> content) => new(content.Length, Checksum.Of(content));
}

public static class HashingCopy
{
    /// <summary>Copies the rest of <paramref name="from"/> and hashes it as it passes. Both streams stay open.</summary>
    public static Fixity Run(Stream from, Stream to, CancellationToken cancellation = default)
    {
        using var hashing = new HashingStream(to, cancellation);
        hashing.WriteFrom(from);
        return hashing.Finish();
    }
}
