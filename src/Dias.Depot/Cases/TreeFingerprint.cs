using System.Buffers;
using System.Security.Cryptography;
using Dias.Packages;

namespace Dias.Depot;

internal static class TreeFingerprint
{
    /// <summary>Equal for trees with the same names and bytes, whatever their times and the name of their root. AICs hold it, so it must never change.</summary>
    public static Checksum Of(FileTree tree)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var pending = new ArrayBufferWriter<byte>();
        void Add(PackagePath path, ReadOnlySpan<byte> ending)
        {
            if (pending.WrittenCount >= 1 << 16)
            {
                hash.AppendData(pending.WrittenSpan);
                pending.ResetWrittenCount();
            }
            pending.Advance(RawName.Encode(path.Span, pending.GetSpan(3 * path.Span.Length)));
            pending.Write(ending);
        }
        Span<byte> nulAndDigest = stackalloc byte[1 + SHA256.HashSizeInBytes];
        foreach (var file in tree.Files)
        {
            file.Sha256.CopyTo(nulAndDigest[1..]);
            Add(file.Path, nulAndDigest);
        }
        foreach (var folder in tree.Folders)
            Add(folder, "/\0"u8);
        hash.AppendData(pending.WrittenSpan);
        return Checksum.Finish(hash);
    }
}
