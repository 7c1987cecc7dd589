using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Dias.Asta;

/// <summary>
/// Reads a <c>tableN.xml</c> in the plain form that nearly all have, several times faster than an XML parser. It takes only
/// what it is sure of, and gives up at anything else, such as a comment, CDATA, a prefix or a fault.
/// </summary>
internal sealed partial class PlainTableScanner(Stream stream, int columns) : IDisposable
{
    /// <summary>What a parser would refuse or change in text: controls, CR, <c>]]&gt;</c>, U+FFFE and U+FFFF. And the two that begin markup.</summary>
    private static readonly SearchValues<byte> EndsPlainText = SearchValues.Create(
        [.. Enumerable.Range(0, 256).Where(b => b is (< 0x20 and not ('\t' or '\n')) or '<' or '&' or '>' or 0xEF).Select(b => (byte)b)]);

    private readonly ByteWindow _window = new(stream);
    private readonly (byte[] Open, byte[] Close)[] _tags =
        [.. Enumerable.Range(1, columns).Select(number => (Encoding.ASCII.GetBytes($"<c{number}"), Encoding.ASCII.GetBytes($"</c{number}>")))];

    private bool _started;

    public enum Outcome
    {
        Row,
        End,
        GaveUp,
    }

    public Outcome Next(TextRow row)
    {
        if (!_started && !(_started = SkipStart()))
            return Outcome.GaveUp;
        var length = Scan(_window.Unread, row);
        // The row may only have been cut by the window's end.
        while (length < 0 && _window.Unread.IndexOf("</row>"u8) < 0)
        {
            if (!_window.Extend())
                return !_window.IsFull && _window.Unread.Trim(" \t\r\n"u8).SequenceEqual("</table>"u8) ? Outcome.End : Outcome.GaveUp;
            length = Scan(_window.Unread, row);
        }
        if (length < 0 || !Utf8.IsValid(_window.Unread[..length]))
            return Outcome.GaveUp;
        _window.Skip(length);
        return Outcome.Row;
    }

    public void Dispose() => _window.Dispose();

    [GeneratedRegex("""\A(?:<\?xml version="1\.0"(?: encoding="(?i:utf-8)")?(?: standalone="(?:yes|no)")? ?\?>)?[ \t\r\n]*<table(?:[ \t\r\n]+[a-zA-Z:]+="[ -!#-%'-;=?-~]*")*>""")]
    private static partial Regex Start();

    private static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
            at++;
        return at;
    }

    private static bool Take(ReadOnlySpan<byte> text, ref int at, ReadOnlySpan<byte> expected)
    {
        if (!text[at..].StartsWith(expected))
            return false;
        at += expected.Length;
        return true;
    }

    /// <summary>Adds the text up to the next tag.</summary>
    private static bool TakeText(ReadOnlySpan<byte> text, ref int at, TextRow row)
    {
        for (var length = 0; text[at..].IndexOfAny(EndsPlainText) is >= 0 and var plain; length += plain + 1)
        {
            var target = row.Reserve(length + plain + 1);
            text.Slice(at, plain).CopyTo(target[length..]);
            at += plain;
            if (text[at] == '<')
            {
                row.Commit(length + plain);
                return true;
            }
            if (TakeEscape(text, ref at) is not { } character)
                break;
            target[length + plain] = character;
        }
        return false;
    }

    private static byte? TakeEscape(ReadOnlySpan<byte> text, ref int at) =>
        Take(text, ref at, "&lt;"u8) ? (byte)'<'
        : Take(text, ref at, "&gt;"u8) ? (byte)'>'
        : Take(text, ref at, "&amp;"u8) ? (byte)'&'
        : Take(text, ref at, "&quot;"u8) ? (byte)'"'
        : Take(text, ref at, "&apos;"u8) ? (byte)'\''
        : text[at..] is [0xEF, not 0xBF, ..] or [0xEF, 0xBF, < 0xBE, ..] ? text[at++]
        : null;

    private bool SkipStart()
    {
        var head = _window.WithoutByteOrderMark().Unread;
        var start = Start().Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 2048)]));
        _window.Skip(start.Length);
        return start.Value.Contains($"xmlns:xsi=\"{System.Xml.Schema.XmlSchema.InstanceNamespace}\"", StringComparison.Ordinal);
    }

    /// <returns>The length of the row that the text begins with; negative if it begins with none.</returns>
    private int Scan(ReadOnlySpan<byte> text, TextRow row)
    {
        var at = SkipBlanks(text, 0);
        if (!Take(text, ref at, "<row>"u8))
            return -1;
        row.Clear();
        foreach (var (open, close) in _tags)
        {
            at = SkipBlanks(text, at);
            if (!Take(text, ref at, open))
                return -1;
            if (Take(text, ref at, ">"u8))
            {
                if (TakeText(text, ref at, row) && Take(text, ref at, close))
                    continue;
                return -1;
            }
            Take(text, ref at, " xsi:nil=\"true\""u8);
            if (!Take(text, ref at, " />"u8) && !Take(text, ref at, "/>"u8) && !(Take(text, ref at, ">"u8) && Take(text, ref at, close)))
                return -1;
            row.Commit(0);
        }
        at = SkipBlanks(text, at);
        return Take(text, ref at, "</row>"u8) ? at : -1;
    }
}
