using System.IO.Hashing;
using SharpCompress.Archives;
using SharpCompress.Archives.Rar;
using SharpCompress.Archives.SevenZip;
using SharpCompress.Archives.Zip;
using SharpCompress.Common;
using SharpCompress.Readers;

namespace Dias.Packages;

/// <summary>
/// Reads 7z, rar, and zips that are encrypted or use a rare method. Their entries cannot be reached one by one at any
/// tolerable cost, so all are decoded once into a single scratch file, and read from there by offset.
/// </summary>
internal sealed class SolidArchive(FileStream spool, TreeBuilder builder, SourceOptions options)
{
    private readonly RangeOrigin _origin = new(new ByteRange(spool.SafeFileHandle, 0, long.MaxValue));
    private readonly byte[] _buffer = new byte[1 << 16];

    public bool WasEncrypted { get; private set; }

    public void Read(ByteRange range, SourceFormat format)
    {
        var reading = new ReaderOptions
        {
            Password = options.Password,
            ArchiveEncoding = new ArchiveEncoding { CustomDecoder = (bytes, index, count, _) => RawName.Decode(bytes.AsSpan(index, count)) },
        };
        try
        {
            using var stream = new RangeStream(range);
            using IArchive archive = format switch
            {
                SourceFormat.SevenZip => SevenZipArchive.Open(stream, reading),
                SourceFormat.Rar => RarArchive.Open(stream, reading),
                _ => ZipArchive.Open(stream, reading),
            };
            WasEncrypted = archive.Entries.Any(entry => !entry.IsDirectory && entry.Size > 0 && entry.IsEncrypted);
            if (WasEncrypted && options.Password is null)
                throw new CryptographicException("No password was given.");
            ReadEntries(archive, format);
            spool.Flush();
        }
        catch (Exception e) when (ArchiveFault.IsInInput(e))
        {
            WasEncrypted |= e is CryptographicException;
            throw options.Password is null && WasEncrypted
                ? builder.Stop("archive-encrypted", "The archive is protected by a password. Give it with --password-file.", e)
                : WasEncrypted || options.Password is not null
                    ? builder.Stop("archive-password-wrong", "The password does not open the archive, or the archive is damaged.", e)
                    : ArchiveFault.Damaged(builder, e);
        }
    }

    private void ReadEntries(IArchive archive, SourceFormat format)
    {
        // The sizes are stated up front, so a bomb is refused before a byte of it is decoded.
        var stated = archive.Entries.Where(entry => !entry.IsDirectory).Aggregate(Int128.Zero, (sum, entry) => sum + entry.Size);
        if (stated > builder.MostBytes)
            throw builder.TooLarge();
        if (format == SourceFormat.SevenZip || archive.IsSolid)
        {
            using var reader = archive.ExtractAllEntries();
            while (reader.MoveToNextEntry())
                Add(reader.Entry, format, reader.OpenEntryStream);
        }
        else
        {
            foreach (var entry in archive.Entries)
                Add(entry, format, entry.OpenEntryStream);
        }
    }

    private void Add(IEntry entry, SourceFormat format, Func<Stream> open)
    {
        var mode = format == SourceFormat.Rar ? 0 : (entry.Attrib ?? 0) >>> 16;
        var type = entry.IsDirectory ? EntryType.Folder : entry.LinkTarget is not null ? EntryType.Link : DiskEntry.TypeOfMode(mode);
        var modified = entry.LastModifiedTime is not { } time ? DateTime.UnixEpoch
            : time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);
        builder.Add(entry.Key ?? Path.GetFileNameWithoutExtension(builder.ArchiveName), type, entry.Size, modified, _origin, spool.Position);
        if (entry.IsDirectory || entry.Size == 0)
            return;
        using var source = open();
        var crc = new Crc32();
        var left = entry.Size;
        for (int count; left >= 0 && (count = source.Read(_buffer, 0, _buffer.Length)) > 0; left -= count)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            crc.Append(_buffer.AsSpan(0, count));
            spool.Write(_buffer, 0, count);
        }
        // AES zips state no CRC, and the rar reader checks its own.
        if (left != 0 || (format != SourceFormat.Rar && entry.Crc != 0 && crc.GetCurrentHashAsUInt32() != (uint)entry.Crc))
            throw new InvalidDataException($"{entry.Key} does not have its stated size or CRC-32");
    }
}
