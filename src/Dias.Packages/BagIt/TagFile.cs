using System.Text;

namespace Dias.Packages.BagIt;

/// <summary>Reads the text files of a bag line by line.</summary>
internal static class TagFile
{
    /// <summary>RODA-in puts whole XML documents on one line.</summary>
    private const int LongestLine = 16 << 20;

    /// <summary>
    /// Lines end with LF, CR or CRLF, and empty ones are left out. Bytes that are not UTF-8 stay as <see cref="RawName"/> keeps them.
    /// A byte-order mark wins over the encoding; <paramref name="forbiddenMark"/> is called if UTF-8 was declared.
    /// </summary>
    public static IEnumerable<(string Text, long Number)> Lines(PackageFile file, Encoding declared, Action forbiddenMark)
    {
        var (encoding, markLength) = Detect(file, declared);
        if (markLength > 0 && declared is UTF8Encoding)
            forbiddenMark();
        var isUtf8 = encoding is UTF8Encoding;
        using var stream = file.OpenRead();
        stream.ReadExactly(new byte[markLength]);
        var bufferSize = (int)Math.Clamp(file.Size, 128, 1 << 16);
        using var reader = new StreamReader(new LineLimit(stream, file.Path), isUtf8 ? Encoding.Latin1 : encoding, detectEncodingFromByteOrderMarks: false, bufferSize);
        for (long number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Length > 0)
                yield return (isUtf8 && !Ascii.IsValid(line) ? RawName.Decode(Encoding.Latin1.GetBytes(line)) : line, number);
        }
    }

    private static (Encoding Encoding, int MarkLength) Detect(PackageFile file, Encoding declared)
    {
        using var stream = file.OpenRead();
        var head = new byte[4];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0, not 0, ..] when declared is UnicodeEncoding => (Encoding.BigEndianUnicode, 0),
            _ => (declared, 0),
        };
    }

    /// <summary>Stops a file without line ends before it fills the memory.</summary>
    private sealed class LineLimit(Stream inner, PackagePath path) : ReadOnlyStream
    {
        private long _sinceLineEnd;

        public override int Read(Span<byte> buffer)
        {
            var count = inner.Read(buffer);
            _sinceLineEnd = buffer[..count].ContainsAny((byte)'\n', (byte)'\r') ? 0 : _sinceLineEnd + count;
            return _sinceLineEnd <= LongestLine ? count
                : throw new BadPackageException(Finding.Fatal("limit-line", path.Value,
                    $"A line is longer than {LongestLine} bytes, so this is no tag file. Ask the sender for a new copy."));
        }
    }
}
