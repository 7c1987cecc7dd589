using System.Collections.Concurrent;
using System.IO.Compression;
using System.IO.Hashing;

namespace Dias.Packages.Exchange;

/// <summary>
/// Packs trees as zips, with Zip64 where it is needed. Content is stored as it is. Schemas, which are the same in thousands
/// of packages, are deflated once for each writer; that, and names that are not UTF-8, are what <see cref="ZipArchive"/> cannot do.
/// One writer may be used from several threads.
/// </summary>
public sealed class ZipWriter
{
    private const int LargestBuffered = 1 << 16;
    private const int LargestSchema = 1 << 20;
    private const int MostSchemas = 32;
    private const int CrcOffset = 14;
    private const ushort Zip64Version = 45;

    private readonly ConcurrentDictionary<Checksum, (byte[] Bytes, uint Crc)> _deflated = new();

    /// <summary>
    /// Writes the tree below the folder <paramref name="root"/>. Folders get the time <paramref name="modified"/>.
    /// The output must be empty and able to seek, and stays open.
    /// </summary>
    /// <exception cref="BadPackageException">A file is unreadable, or has changed since it was hashed.</exception>
    public void Write(Stream output, PackagePath root, FileTree tree, DateTime modified, CancellationToken cancellation = default)
    {
        using var writer = new BinaryWriter(output, System.Text.Encoding.UTF8, leaveOpen: true);
        var entries = new List<Entry>(tree.Folders.Count + tree.Files.Count + 1);
        foreach (var folder in tree.Folders.Prepend(PackagePath.Root).Select(folder => root / folder).Where(folder => !folder.IsRoot))
            entries.Add(WriteLocalHeader(writer, new Entry(folder.Value + "/", modified, output.Position, Size: 0, PackedSize: 0)));
        foreach (var file in tree.Files)
        {
            cancellation.ThrowIfCancellationRequested();
            entries.Add(WriteFile(writer, new Entry((root / file.Path).Value, file.Modified, output.Position, file.Size, file.Size), file, cancellation));
        }
        var start = output.Position;
        entries.ForEach(entry => WriteCentralHeader(writer, entry));
        WriteEnd(writer, entries.Count, start, output.Position - start);
    }

    private Entry WriteFile(BinaryWriter writer, Entry entry, PackageFile file, CancellationToken cancellation)
    {
        var isSchema = file.Path.Span.StartsWith("schemas/") && file.Size is > 0 and <= LargestSchema
            && (_deflated.ContainsKey(file.Sha256) || _deflated.Count < MostSchemas);
        if (isSchema || file.Size <= LargestBuffered)
        {
            var (bytes, crc) = isSchema ? _deflated.GetOrAdd(file.Sha256, _ => Deflate(file)) : Read(file);
            entry = WriteLocalHeader(writer, entry with { PackedSize = bytes.Length, Crc = crc, IsDeflated = isSchema });
            writer.Write(bytes);
            return entry;
        }
        // Java's zip reader, which RODA uses, refuses a stored entry whose CRC-32 follows its bytes. So the header is mended afterwards.
        WriteLocalHeader(writer, entry);
        using var summing = new CrcStream(writer.BaseStream);
        file.CopyTo(summing, cancellation);
        var end = writer.BaseStream.Position;
        writer.BaseStream.Position = entry.Offset + CrcOffset;
        writer.Write(summing.Crc);
        writer.BaseStream.Position = end;
        return entry with { Crc = summing.Crc };
    }

    private static (byte[] Bytes, uint Crc) Read(PackageFile file)
    {
        var bytes = file.ReadAllBytes();
        return (bytes, Crc32.HashToUInt32(bytes));
    }

    private static (byte[] Bytes, uint Crc) Deflate(PackageFile file)
    {
        var (bytes, crc) = Read(file);
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.SmallestSize))
            deflate.Write(bytes);
        return (packed.ToArray(), crc);
    }

    private static Entry WriteLocalHeader(BinaryWriter writer, Entry entry)
    {
        var name = RawName.Encode(entry.Name);
        writer.Write(0x04034B50);
        WriteCommonFields(writer, entry, name.Length, entry.IsLarge ? [entry.Size, entry.PackedSize] : []);
        writer.Write(name);
        WriteZip64Field(writer, entry.IsLarge ? [entry.Size, entry.PackedSize] : []);
        return entry;
    }

    private static void WriteCentralHeader(BinaryWriter writer, Entry entry)
    {
        const int MadeOnUnix = 3 << 8, FileMode = 0b1000_000_110_100_100, FolderMode = 0b0100_000_111_101_101, DosFolder = 0x10;
        var name = RawName.Encode(entry.Name);
        long[] sizes = entry.IsLarge ? [entry.Size, entry.PackedSize] : [];
        var wide = entry.Offset >= uint.MaxValue ? [.. sizes, entry.Offset] : sizes;
        writer.Write(0x02014B50);
        writer.Write((ushort)(MadeOnUnix | Zip64Version));
        WriteCommonFields(writer, entry, name.Length, wide);
        writer.Write(stackalloc byte[6]); // No comment, the first disk, no internal attributes.
        writer.Write(entry.Name.EndsWith('/') ? (FolderMode << 16) | DosFolder : FileMode << 16);
        writer.Write(Narrow(entry.Offset));
        writer.Write(name);
        WriteZip64Field(writer, wide);
    }

    private static void WriteCommonFields(BinaryWriter writer, Entry entry, int nameLength, ReadOnlySpan<long> wide)
    {
        const int Utf8Name = 1 << 11;
        var time = entry.Modified.Year is >= 1980 and <= 2107 ? entry.Modified : new DateTime(1980, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        writer.Write((ushort)(wide.IsEmpty ? 20 : Zip64Version));
        writer.Write((ushort)(RawName.HasRawBytes(entry.Name) ? 0 : Utf8Name));
        writer.Write((ushort)(entry.IsDeflated ? 8 : 0));
        writer.Write((ushort)((time.Hour << 11) | (time.Minute << 5) | (time.Second / 2)));
        writer.Write((ushort)(((time.Year - 1980) << 9) | (time.Month << 5) | time.Day));
        writer.Write(entry.Crc);
        writer.Write(Narrow(entry.PackedSize));
        writer.Write(Narrow(entry.Size));
        writer.Write(checked((ushort)nameLength));
        writer.Write((ushort)(wide.IsEmpty ? 0 : 4 + (8 * wide.Length)));
    }

    private static void WriteZip64Field(BinaryWriter writer, ReadOnlySpan<long> values)
    {
        if (values.IsEmpty)
            return;
        writer.Write((ushort)1);
        writer.Write((ushort)(8 * values.Length));
        foreach (var value in values)
            writer.Write(value);
    }

    private static void WriteEnd(BinaryWriter writer, long count, long start, long size)
    {
        if (count >= ushort.MaxValue || start + size >= uint.MaxValue)
        {
            writer.Write(0x06064B50);
            writer.Write(44L); // The length of the rest of this record.
            writer.Write(Zip64Version);
            writer.Write(Zip64Version);
            foreach (var value in (ReadOnlySpan<long>)[0, count, count, size, start])
                writer.Write(value);
            writer.Write(0x07064B50);
            writer.Write(0);
            writer.Write(start + size);
            writer.Write(1);
        }
        writer.Write(0x06054B50);
        writer.Write(0);
        writer.Write((ushort)Math.Min(count, ushort.MaxValue));
        writer.Write((ushort)Math.Min(count, ushort.MaxValue));
        writer.Write(Narrow(size));
        writer.Write(Narrow(start));
        writer.Write((ushort)0);
    }

    /// <summary>All ones says that the value is in a Zip64 field.</summary>
    private static uint Narrow(long value) => (uint)Math.Min(value, uint.MaxValue);

    private readonly record struct Entry(string Name, DateTime Modified, long Offset, long Size, long PackedSize, uint Crc = 0, bool IsDeflated = false)
    {
        public bool IsLarge => Size >= uint.MaxValue;
    }

    private sealed class CrcStream(Stream inner) : WriteOnlyStream
    {
        private readonly Crc32 _crc = new();

        public uint Crc => _crc.GetCurrentHashAsUInt32();

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _crc.Append(buffer);
            inner.Write(buffer);
        }
    }
}
