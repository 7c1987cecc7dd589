using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Dias.Packages;

/// <summary>
/// Writes a POSIX tar forward-only: ustar headers, with a pax header for what they cannot hold. The same entries
/// always give the same bytes. Only <see cref="Finish"/> writes the end marker, so an aborted tar never looks whole.
/// Give it a buffered stream, which it leaves open.
/// </summary>
public sealed class TarBuilder(Stream output)
{
    private const long LargestOctal = (1L << 33) - 1;
    private const int RecordSize = 20 * TarHeader.Size;
    private static readonly byte[] Zeros = new byte[RecordSize];

    private readonly byte[] _header = new byte[TarHeader.Size];
    private readonly ArrayBufferWriter<byte> _pax = new(), _name = new();

    /// <summary>Bytes written so far.</summary>
    public long Length { get; private set; }

    public void AddFolder(PackagePath path, DateTime modified) => WriteHeaders(path.Value + "/", '5', 0, modified);

    /// <summary>Adds a file at <paramref name="path"/>, through <see cref="PackageFile.CopyTo"/>.</summary>
    /// <returns>The offset of the file's bytes in the tar.</returns>
    public long AddFile(PackagePath path, PackageFile file, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        WriteHeaders(path.Value, '0', file.Size, file.Modified);
        var offset = Length;
        file.CopyTo(output, cancellation);
        Length += file.Size;
        Write(Zeros.AsSpan(0, TarHeader.Padding(file.Size)));
        return offset;
    }

    /// <summary>Adds a whole tree below <paramref name="root"/>. Its folders get the time <paramref name="modified"/>.</summary>
    public void AddTree(PackagePath root, FileTree tree, DateTime modified, CancellationToken cancellation = default)
    {
        if (!root.IsRoot)
            AddFolder(root, modified);
        foreach (var folder in tree.Folders)
            AddFolder(root / folder, modified);
        foreach (var file in tree.Files)
            AddFile(root / file.Path, file, cancellation);
    }

    /// <summary>Writes the end marker, and pads to whole records for the sake of tape drives.</summary>
    public void Finish()
    {
        Write(Zeros.AsSpan(0, 2 * TarHeader.Size));
        Write(Zeros.AsSpan(0, (int)((RecordSize - (Length % RecordSize)) % RecordSize)));
    }

    private void WriteHeaders(string name, char type, long size, DateTime modified)
    {
        var room = _name.GetSpan(3 * name.Length);
        var bytes = room[..RawName.Encode(name, room)];
        var seconds = (long)Math.Floor((modified - DateTime.UnixEpoch).TotalSeconds);
        var raw = RawName.HasRawBytes(name);
        var split = SplitAt(bytes);
        _pax.ResetWrittenCount();
        // A pax path must be UTF-8, so a long name in a legacy code page takes GNU's header, which all readers know.
        if (raw && split is null)
            WriteExtension("././@LongLink"u8, 'L', [.. bytes, 0]);
        else if (!raw && (split is null || !Ascii.IsValid(bytes)))
            AddRecord("path", bytes);
        if (size > LargestOctal)
            AddRecord("size", Encoding.ASCII.GetBytes($"{size}"));
        if (seconds is < 0 or > LargestOctal)
            AddRecord("mtime", Encoding.ASCII.GetBytes(FormattableString.Invariant($"{seconds}")));
        if (_pax.WrittenCount > 0)
            WriteExtension("PaxHeader"u8, 'x', _pax.WrittenSpan);
        var prefix = split > 0 ? bytes[..split.Value] : [];
        var rest = split > 0 ? bytes[(split.Value + 1)..] : bytes[..Math.Min(bytes.Length, 100)];
        WriteHeader(prefix, rest, type, size > LargestOctal ? 0 : size, Math.Clamp(seconds, 0, LargestOctal));
    }

    /// <summary>The slash between ustar's prefix and name, 0 if the name fits alone, or null if it cannot fit.</summary>
    private static int? SplitAt(ReadOnlySpan<byte> name) => name.Length <= 100 ? 0
        : name[..Math.Min(name.Length - 1, 156)].LastIndexOf((byte)'/') is > 0 and var slash && name.Length - slash - 1 <= 100 ? slash : null;

    /// <summary>A record begins with its own length, which counts those digits too.</summary>
    private void AddRecord(string key, ReadOnlySpan<byte> value)
    {
        static int Digits(int number) => number < 10 ? 1 : 1 + Digits(number / 10);
        var body = key.Length + value.Length + 3;
        var length = body + Digits(body + Digits(body));
        var record = _pax.GetSpan(length)[..length];
        Utf8.TryWrite(record, CultureInfo.InvariantCulture, $"{length} {key}={value}\n", out _);
        _pax.Advance(length);
    }

    private void WriteExtension(ReadOnlySpan<byte> name, char type, ReadOnlySpan<byte> data)
    {
        WriteHeader([], name, type, data.Length, 0);
        Write(data);
        Write(Zeros.AsSpan(0, TarHeader.Padding(data.Length)));
    }

    private void WriteHeader(ReadOnlySpan<byte> prefix, ReadOnlySpan<byte> name, char type, long size, long seconds)
    {
        var header = _header.AsSpan();
        header.Clear();
        name.CopyTo(header[TarHeader.Name]);
        prefix.CopyTo(header[TarHeader.Prefix]);
        WriteOctal(header[TarHeader.Mode], type == '5' ? 0b111_101_101 : 0b110_100_100);
        WriteOctal(header[TarHeader.Owner], 0);
        WriteOctal(header[TarHeader.Group], 0);
        WriteOctal(header[TarHeader.FileSize], size);
        WriteOctal(header[TarHeader.Modified], seconds);
        header[TarHeader.Type] = (byte)type;
        TarHeader.PosixMagic.CopyTo(header[TarHeader.Magic]);
        WriteOctal(header[TarHeader.Sum][..7], TarHeader.SumOf(header));
        header[TarHeader.Sum][7] = (byte)' ';
        Write(header);
    }

    private static void WriteOctal(Span<byte> field, long value)
    {
        for (var i = field.Length - 2; i >= 0; i--, value >>= 3)
            field[i] = (byte)('0' + (value & 7));
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        output.Write(bytes);
        Length += bytes.Length;
    }
}
