using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Dias.Packages;

/// <summary>
/// Decodes XML as people save it. Editors change the encoding and leave the declaration, so a byte-order mark wins
/// over it; and they leave blank lines before it. Bytes that do not fit the encoding are an error, never a guess.
/// </summary>
internal static partial class XmlEncoding
{
    public static TextReader Decode(Stream stream)
    {
        var head = new byte[256];
        var count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        var (encoding, skipped) = head.AsSpan(0, count) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => ("utf-8", 3),
            [0xFF, 0xFE, 0, 0, ..] => ("utf-32", 4),
            [0xFF, 0xFE, ..] => ("utf-16", 2),
            [0xFE, 0xFF, ..] => ("utf-16BE", 2),
            [not 0, 0, not 0, 0, ..] => ("utf-16", 0),
            [0, not 0, 0, not 0, ..] => ("utf-16BE", 0),
            var bytes => (Declared(bytes), 0),
        };
        try
        {
            var strict = Encoding.GetEncoding(encoding, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            return new Reader(new StreamReader(new Rejoined(head.AsMemory(skipped..count), stream), strict, false, 1 << 14), encoding);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            stream.Dispose();
            throw new XmlException($"The declared encoding '{encoding}' is unknown.", e);
        }
    }

    // A declaration that can be read as ASCII cannot be right about UTF-16.
    private static string Declared(ReadOnlySpan<byte> head) =>
        Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value is { Length: > 0 } name
        && !name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) ? name : "utf-8";

    [GeneratedRegex("""^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)""")]
    private static partial Regex Declaration();

    private sealed class Reader(StreamReader inner, string encoding) : TextReader
    {
        private bool _started;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            try
            {
                while (!_started && inner.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
                    inner.Read();
                _started = true;
                return inner.Read(buffer);
            }
            catch (DecoderFallbackException e)
            {
                throw new XmlException(
                    $"The byte {Convert.ToHexString(e.BytesUnknown ?? [])} is not valid {encoding}. Save the file in that encoding, or declare the one that it has.", e);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                inner.Dispose();
            base.Dispose(disposing);
        }
    }

    private sealed class Rejoined(ReadOnlyMemory<byte> head, Stream rest) : ReadOnlyStream
    {
        private ReadOnlyMemory<byte> _head = head;

        public override int Read(Span<byte> buffer)
        {
            if (_head.IsEmpty)
                return rest.Read(buffer);
            var count = Math.Min(buffer.Length, _head.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                rest.Dispose();
            base.Dispose(disposing);
        }
    }
}
