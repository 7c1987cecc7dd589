using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
    private const int Step = 16;

    private readonly ByteWindow _window = new(stream);
    private (Literal Indented, Literal Open, Literal Close)[]? _tags;

    public enum Outcome
    {
        Row,
        End,
        GaveUp,
    }

    public Outcome Next(TextRow row)
    {
        if ((_tags ??= ReadStart()) is null)
            return Outcome.GaveUp;
        var length = Scan(_window.Unread, row);
        // The row may only have been cut by the window's end.
        while (length < 0 && !(_window.Unread.IndexOf("</row>"u8) is >= 0 and var end && _window.Unread.Length - end > Step))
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

    [GeneratedRegex("""
        \A (?: <\?xml[ ]version="1\.0" (?:[ ]encoding="(?i:utf-8)")? (?:[ ]standalone="(?:yes|no)")? [ ]?\?> )? [ \t\r\n]*
        <table (?: [ \t\r\n]+ [a-zA-Z:]+ = "[ -~-["&<>]]*" )* >
        (?= [ \t\r\n]* <row> (?<indent>[ \t\r\n]*) | )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Start();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipBlanks(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
            at++;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Take(ReadOnlySpan<byte> text, ref int at, ReadOnlySpan<byte> expected)
    {
        if (!text[at..].StartsWith(expected))
            return false;
        at += expected.Length;
        return true;
    }

    /// <summary>
    /// Adds the text up to the next tag. It looks at sixteen bytes at a time for markup, and for what a parser would refuse or
    /// change: controls, the end of <c>]]&gt;</c>, and the first byte of U+FFFE and U+FFFF.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeText(ReadOnlySpan<byte> text, ref int at, TextRow row)
    {
        for (var length = 0; text.Length - at >= Step;)
        {
            var bytes = Vector128.Create(text[at..]);
            var target = row.Reserve(length + Step)[length..];
            bytes.CopyTo(target);
            var stops = Vector128.LessThan(bytes, Vector128.Create((byte)' ')) | Is(bytes, '<') | Is(bytes, '>') | Is(bytes, '&') | Is(bytes, '\xEF');
            var plain = BitOperations.TrailingZeroCount(stops.ExtractMostSignificantBits() | (1u << Step));
            (at, length) = (at + plain, length + plain);
            if (plain == Step)
                continue;
            if (text[at] == '<')
            {
                row.Commit(length);
                return true;
            }
            var (character, taken) = Unescape(text[at..]);
            if (taken == 0)
                break;
            (target[plain], at, length) = (character, at + taken, length + 1);
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, char wanted) => Vector128.Equals(bytes, Vector128.Create((byte)wanted));

    /// <summary>The byte that the text begins with, and how many it is written with; none if only a parser can tell.</summary>
    private static (byte Character, int Length) Unescape(ReadOnlySpan<byte> text) =>
        text.StartsWith("&lt;"u8) ? ((byte)'<', 4)
        : text.StartsWith("&gt;"u8) ? ((byte)'>', 4)
        : text.StartsWith("&amp;"u8) ? ((byte)'&', 5)
        : text.StartsWith("&quot;"u8) ? ((byte)'"', 6)
        : text.StartsWith("&apos;"u8) ? ((byte)'\'', 6)
        : text is [(byte)'\t' or (byte)'\n', ..] or [0xEF, not 0xBF, ..] or [0xEF, 0xBF, < 0xBE, ..] ? (text[0], 1)
        : default;

    /// <summary>Passes over the table's start tag, and learns from the first value how values are indented.</summary>
    private (Literal, Literal, Literal)[]? ReadStart()
    {
        var head = _window.WithoutByteOrderMark().Unread;
        var start = Start().Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 2048)]));
        _window.Skip(start.Length);
        return start.Value.Contains($"xmlns:xsi=\"{System.Xml.Schema.XmlSchema.InstanceNamespace}\"", StringComparison.Ordinal)
            ? [.. Enumerable.Range(1, columns)
                .Select(number => (new Literal($"{start.Groups["indent"].Value}<c{number}>"), new Literal($"<c{number}"), new Literal($"</c{number}>")))]
            : null;
    }

    /// <returns>The length of the row that the text begins with; negative if it begins with none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Scan(ReadOnlySpan<byte> text, TextRow row)
    {
        var at = SkipBlanks(text, 0);
        if (!Take(text, ref at, "<row>"u8))
            return -1;
        row.Clear();
        foreach (ref readonly var tag in _tags.AsSpan())
        {
            if (!tag.Indented.Take(text, ref at))
            {
                at = SkipBlanks(text, at);
                if (!tag.Open.Take(text, ref at))
                    return -1;
                if (!Take(text, ref at, ">"u8))
                {
                    if ((at = EndOfEmpty(text, at, tag.Close)) < 0)
                        return -1;
                    row.Commit(0);
                    continue;
                }
            }
            if (!TakeText(text, ref at, row) || !tag.Close.Take(text, ref at))
                return -1;
        }
        at = SkipBlanks(text, at);
        return Take(text, ref at, "</row>"u8) ? at : -1;
    }

    /// <summary>Where an element without a value ends, from just after its name; negative if it is another.</summary>
    private static int EndOfEmpty(ReadOnlySpan<byte> text, int at, in Literal close)
    {
        Take(text, ref at, " xsi:nil=\"true\""u8);
        return Take(text, ref at, " />"u8) || Take(text, ref at, "/>"u8) || (Take(text, ref at, ">"u8) && close.Take(text, ref at)) ? at : -1;
    }
}
