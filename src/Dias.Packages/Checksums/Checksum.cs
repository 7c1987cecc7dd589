using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dias.Packages;

/// <summary>A SHA-256 digest. It is a struct because a package holds one for each of up to millions of files.</summary>
[JsonConverter(typeof(JsonText))]
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Checksum
{
    private readonly ulong _a, _b, _c, _d;

    private Checksum(ReadOnlySpan<ulong> words) => (_a, _b, _c, _d) = (words[0], words[1], words[2], words[3]);

    public static Checksum FromDigest(ReadOnlySpan<byte> digest) => digest.Length == SHA256.HashSizeInBytes
        ? new Checksum(MemoryMarshal.Cast<byte, ulong>(digest))
        : throw new ArgumentException("A SHA-256 digest has 32 bytes.", nameof(digest));

    public static Checksum Of(ReadOnlySpan<byte> content)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(content, digest);
        return FromDigest(digest);
    }

    /// <summary>Hashes the rest of the stream and leaves it open.</summary>
    public static Checksum Of(Stream content, CancellationToken cancellation = default) =>
        HashingCopy.Run(content, Stream.Null, cancellation).Checksum;

    /// <summary>The digest so far. The hash starts afresh.</summary>
    public static Checksum Finish(IncrementalHash hash)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        hash.GetHashAndReset(digest);
        return FromDigest(digest);
    }

    public static bool TryParse(ReadOnlySpan<char> hex, out Checksum checksum)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        var valid = hex.Length == 64 && Convert.FromHexString(hex, digest, out _, out _) == OperationStatus.Done;
        checksum = valid ? FromDigest(digest) : default;
        return valid;
    }

    public static Checksum Parse(string hex) =>
        TryParse(hex, out var checksum) ? checksum : throw new FormatException($"'{hex}' is not a SHA-256 checksum.");

    public byte[] ToArray() => Bytes(in this).ToArray();

    public void CopyTo(Span<byte> digest) => Bytes(in this).CopyTo(digest);

    /// <summary>Lower-case hexadecimal.</summary>
    public override string ToString() => Convert.ToHexStringLower(Bytes(in this));

    private static ReadOnlySpan<byte> Bytes(in Checksum checksum) =>
        MemoryMarshal.AsBytes(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.AsRef(in checksum), 1));

    /// <summary>Reads and writes the hexadecimal form.</summary>
    public sealed class JsonText : JsonConverter<Checksum>
    {
        public override Checksum Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            TryParse(reader.GetString(), out var checksum) ? checksum : throw new JsonException("Expected a SHA-256 checksum.");

        public override void Write(Utf8JsonWriter writer, Checksum value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
