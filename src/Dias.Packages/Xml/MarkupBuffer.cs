using System.Buffers;
using System.Globalization;
using System.Text;
using System.Xml;

namespace Dias.Packages;

/// <summary>
/// Writes finished elements straight to the stream under an <see cref="XmlWriter"/>, whose checks of names and nesting take
/// most of the time for a document of many files. Use it only just after the writer has closed a sibling of those elements.
/// </summary>
internal sealed class MarkupBuffer(XmlWriter xml, Stream stream)
{
    private static readonly SearchValues<char> Reserved = SearchValues.Create("&<>\"\t\n\r");

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private bool _isAhead;

    public MarkupBuffer Markup(ReadOnlySpan<byte> markup)
    {
        _bytes.Write(markup);
        return this;
    }

    /// <summary>Text for which <see cref="IsPlain"/> holds.</summary>
    public MarkupBuffer Plain(ReadOnlySpan<char> text)
    {
        Encoding.UTF8.GetBytes(text, _bytes);
        return this;
    }

    public MarkupBuffer Value<T>(T value, ReadOnlySpan<char> format = default) where T : IUtf8SpanFormattable
    {
        value.TryFormat(_bytes.GetSpan(64), out var length, format, CultureInfo.InvariantCulture);
        _bytes.Advance(length);
        return this;
    }

    public MarkupBuffer Value(Checksum checksum)
    {
        Span<byte> digest = stackalloc byte[32];
        checksum.CopyTo(digest);
        Convert.TryToHexStringLower(digest, _bytes.GetSpan(64), out var length);
        _bytes.Advance(length);
        return this;
    }

    /// <summary>Whether a text that XML can hold needs no escaping, in an element or in an attribute.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) => !text.ContainsAny(Reserved);

    /// <summary>Ends an element.</summary>
    public void Done()
    {
        if (!_isAhead)
            xml.Flush();
        _isAhead = true;
        if (_bytes.WrittenCount >= 1 << 16)
            Drain();
    }

    /// <summary>Call this before the <see cref="XmlWriter"/> is used again.</summary>
    public void HandBack()
    {
        Drain();
        _isAhead = false;
    }

    private void Drain()
    {
        stream.Write(_bytes.WrittenSpan);
        _bytes.ResetWrittenCount();
    }
}
