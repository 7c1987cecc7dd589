using System.Globalization;
using System.Text;

namespace Dias.Packages;

/// <summary>Finds the name, size and offset of each entry in a V7, ustar, GNU or pax tar, in one forward pass.</summary>
internal sealed class TarIndex(Stream tar, IFileOrigin origin, TreeBuilder builder)
{
    private const int MostExtensionBytes = 1 << 20;

    private readonly byte[] _header = new byte[TarHeader.Size];
    private readonly byte[] _skipped = new byte[1 << 16];
    private long _position;
    private string? _lastName;

    // What extension headers have said about the next entry.
    private string? _name;
    private long? _size, _modified;
    private bool _sparse;

    /// <exception cref="BadPackageException">The tar is damaged or cut off. The entries before the fault have been added.</exception>
    public void Read(CancellationToken cancellation)
    {
        while (ReadHeader())
        {
            cancellation.ThrowIfCancellationRequested();
            var size = TarHeader.Number(_header.AsSpan(TarHeader.FileSize)) is >= 0 and var stated ? stated : throw Damaged("its size is not a number");
            switch ((char)_header[TarHeader.Type])
            {
                case 'x' or 'X':
                    ReadPax(ReadExtension(size));
                    break;
                case 'L':
                    _name = RawName.Decode(TarHeader.Text(ReadExtension(size)));
                    break;
                case 'g' or 'K' or 'V':
                    ReadExtension(size);
                    break;
                case var type:
                    AddEntry(type, _size ?? size);
                    break;
            }
        }
        CheckTail();
    }

    /// <summary>False at the end marker.</summary>
    private bool ReadHeader()
    {
        Fill(_header);
        if (!_header.AsSpan().ContainsAnyExcept((byte)0))
            return false;
        return TarHeader.HasRightSum(_header) ? true : throw Damaged("its checksum is wrong");
    }

    private void AddEntry(char flag, long size)
    {
        var name = _lastName = _name ?? NameInHeader();
        var modified = DiskEntry.FromUnixSeconds(_modified ?? TarHeader.Number(_header.AsSpan(TarHeader.Modified)) ?? 0);
        var type = flag switch
        {
            '1' or '2' => EntryType.Link,
            '3' or '4' or '6' => EntryType.Special,
            '5' or 'D' => EntryType.Folder,
            // Some packers store a folder as an empty file whose name ends in a slash.
            _ => size == 0 && name.EndsWith('/') ? EntryType.Folder : EntryType.File,
        };
        if (type == EntryType.Folder && flag is '0' or '\0' && _position == TarHeader.Size)
            builder.Findings.Add(Finding.Info("tar-root-as-file", name, "The root folder is stored as a regular file whose name ends in a slash. It is read as a folder."));
        if (_sparse || flag is 'S' or 'M')
            throw builder.Stop("archive-unsupported", $"'{name}' is stored as a sparse or multi-volume file. Ask the sender to pack it without that option.");
        var (offset, stored) = (_position, type == EntryType.File || flag == 'D' ? size : 0);
        if (tar.CanSeek && stored > tar.Length - offset)
            throw CutOff();
        builder.Add(name, type, size, modified, origin, offset);
        Skip(stored + TarHeader.Padding(stored));
        (_name, _size, _modified) = (null, null, null);
    }

    private string NameInHeader()
    {
        var name = TarHeader.Text(_header.AsSpan(TarHeader.Name));
        var prefix = _header.AsSpan(TarHeader.Magic).StartsWith("ustar\0"u8) ? TarHeader.Text(_header.AsSpan(TarHeader.Prefix)) : [];
        return RawName.Decode(prefix.IsEmpty ? name : [.. prefix, (byte)'/', .. name]);
    }

    private byte[] ReadExtension(long size)
    {
        if (size > MostExtensionBytes)
            throw builder.Stop("limit-path", $"The name and attributes of an entry take {size} bytes. A path may have {Limits.PathBytes}.");
        var data = new byte[size];
        Fill(data);
        Skip(TarHeader.Padding(size));
        return data;
    }

    /// <summary>Each record is <c>LENGTH key=value</c> and a line feed, and the length counts it all.</summary>
    private void ReadPax(ReadOnlySpan<byte> records)
    {
        while (records is [not 0, ..])
        {
            var space = records.IndexOf((byte)' ');
            if (space < 0 || !int.TryParse(records[..space], out var length) || length <= space + 2 || length > records.Length || records[length - 1] != '\n')
                throw Damaged("its extended attributes are malformed");
            var record = records[(space + 1)..(length - 1)];
            var equals = record.IndexOf((byte)'=') is >= 0 and var at ? at : throw Damaged("an extended attribute has no value");
            var value = record[(equals + 1)..];
            switch (Encoding.ASCII.GetString(record[..equals]))
            {
                case "path" when !value.IsEmpty:
                    _name = RawName.Decode(value);
                    break;
                case "size":
                    _size = long.TryParse(value, out var size) && size >= 0 ? size : throw Damaged("its size is not a number");
                    break;
                case "mtime" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds):
                    _modified = (long)seconds;
                    break;
                case var key:
                    _sparse |= key.StartsWith("GNU.sparse.", StringComparison.Ordinal);
                    break;
            }
            records = records[length..];
        }
    }

    /// <summary>Entries after the end marker would be lost in silence. Reading to the end also makes a decoder check its sums.</summary>
    private void CheckTail()
    {
        var reported = false;
        for (int count; (count = tar.ReadAtLeast(_skipped, _skipped.Length, throwOnEndOfStream: false)) > 0; _position += count)
        {
            for (var at = 0; at < count; at += TarHeader.Size)
            {
                var block = _skipped.AsSpan(at, Math.Min(TarHeader.Size, count - at));
                if (!block.ContainsAnyExcept((byte)0))
                    continue;
                if (block.Length == TarHeader.Size && TarHeader.HasRightSum(block))
                    throw builder.Stop("archive-damaged",
                        $"More entries follow the tar's end marker, at byte {_position + at}. It is damaged, or two tars were joined. Ask the sender for a new copy.");
                if (!reported)
                    builder.Findings.Add(Finding.Error("archive-trailing-data", builder.ArchiveName,
                        $"Bytes that belong to no entry follow the tar's end marker, at byte {_position + at}. Ask the sender whether the tar is whole."));
                reported = true;
            }
        }
    }

    private void Fill(Span<byte> buffer)
    {
        if (tar.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) < buffer.Length)
            throw CutOff();
        _position += buffer.Length;
    }

    private void Skip(long count)
    {
        if (tar.CanSeek)
        {
            tar.Position = _position += count;
            return;
        }
        for (; count > 0; count -= _skipped.Length)
            Fill(_skipped.AsSpan(0, (int)Math.Min(count, _skipped.Length)));
    }

    private BadPackageException CutOff() => builder.Stop(
        "archive-cut-off", $"The tar is cut off{(_lastName is null ? "" : $" in or after '{_lastName}'")}: it ends before its end marker. Ask the sender for a new copy.");

    private BadPackageException Damaged(string cause) => builder.Stop(
        "archive-damaged", $"The tar header before byte {_position}{(_lastName is null ? "" : $", after '{_lastName}',")} is damaged: {cause}. Ask the sender for a new copy.");
}
