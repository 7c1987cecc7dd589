using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace Dias.Packages;

/// <summary>What a package arrived as.</summary>
public enum SourceFormat
{
    Folder,

    /// <summary>One file that is no archive.</summary>
    File,
    Tar,
    CompressedTar,
    Zip,
    SevenZip,
    Rar,
}

/// <summary>Tells archives by their first bytes.</summary>
internal static class ArchiveSignature
{
    private static readonly string[] Endings =
        [".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tgz", ".tbz2", ".txz", ".tar", ".zip", ".7z", ".rar"];

    // Without this, .NET takes a gzip stream that is cut off for one that has ended.
    static ArchiveSignature() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>A compressed stream counts as <see cref="SourceFormat.CompressedTar"/> here, whatever it holds.</summary>
    public static SourceFormat Of(ReadOnlySpan<byte> head) => head switch
    {
        _ when TarHeader.IsLikely(head) => SourceFormat.Tar,
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => SourceFormat.Zip,
        [(byte)'7', (byte)'z', 0xBC, 0xAF, 0x27, 0x1C, ..] => SourceFormat.SevenZip,
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, 7, ..] => SourceFormat.Rar,
        _ when Decompressor(head) is not null => SourceFormat.CompressedTar,
        _ => SourceFormat.File,
    };

    public static Func<Stream, Stream>? Decompressor(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, 8, ..] => stream => new GZipStream(stream, CompressionMode.Decompress),
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..] =>
            stream => new BZip2Stream(stream, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true),
        _ when IsXz(head) => stream => new XZStream(stream),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => stream => new SharpCompress.Compressors.ZStandard.DecompressionStream(stream),
        _ => null,
    };

    public static bool IsXz(ReadOnlySpan<byte> head) => head is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..];

    /// <summary>The name without an archive's ending; unchanged if it has none.</summary>
    public static string Stem(string name) =>
        Array.Find(Endings, ending => name.Length > ending.Length && name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } ending
            ? name[..^ending.Length]
            : name;
}
