using System.Buffers;
using System.Text;

namespace Dias.Files;

/// <summary>
/// A fixed number of bytes in PRONOM's notation: hex, <c>'text'</c>, <c>??</c>, <c>(22|27)</c>, <c>[30:39]</c>,
/// <c>['6'-'7']</c>, <c>[!00]</c> and <c>[&amp;01]</c>.
/// </summary>
internal sealed class BytePattern
{
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef");

    private readonly List<(int Offset, int Length, Func<ReadOnlySpan<byte>, bool> Accepts)> _tests = [];

    private BytePattern()
    {
    }

    public int Length { get; private set; }

    /// <summary>The longest run of plain bytes, which searches look for first. It may be empty.</summary>
    public byte[] Core { get; private set; } = [];

    public int CoreOffset { get; private set; }

    /// <exception cref="FormatException">The text is not in the notation.</exception>
    public static BytePattern Parse(string text)
    {
        var pattern = new BytePattern();
        if (text.Length > 0 && !text.AsSpan().ContainsAnyExcept(HexDigits))
            return new BytePattern { Core = Convert.FromHexString(text), Length = text.Length / 2 };
        for (var rest = text.AsSpan().Trim(); !rest.IsEmpty; rest = rest.TrimStart())
        {
            if (rest.StartsWith("??"))
            {
                pattern.Length++;
                rest = rest[2..];
            }
            else if (rest[0] == '[')
                pattern.AddClass(ref rest);
            else if (rest[0] == '(')
                pattern.AddAlternatives(ref rest);
            else
                pattern.AddPlain(ReadBytes(ref rest));
        }
        return pattern.Length > 0 ? pattern : throw new FormatException("A pattern is empty.");
    }

    public int IndexIn(ReadOnlySpan<byte> bytes)
    {
        for (var at = 0; at <= bytes.Length - Length; at++)
        {
            var skipped = bytes.Slice(at + CoreOffset, bytes.Length - at - Length + Core.Length).IndexOf(Core);
            if (skipped < 0)
                break;
            if (PassesTests(bytes[(at += skipped)..]))
                return at;
        }
        return -1;
    }

    public int LastIndexIn(ReadOnlySpan<byte> bytes)
    {
        for (var at = bytes.Length - Length; at >= 0; at--)
        {
            at = bytes.Slice(CoreOffset, at + Core.Length).LastIndexOf(Core);
            if (at < 0 || PassesTests(bytes[at..]))
                return at;
        }
        return -1;
    }

    private static byte[] ReadBytes(ref ReadOnlySpan<char> rest)
    {
        var bytes = new List<byte>();
        for (rest = rest.TrimStart(); !rest.IsEmpty; rest = rest.TrimStart())
        {
            if (rest[0] == '\'' && rest[1..].IndexOf('\'') is >= 0 and var length)
            {
                bytes.AddRange(Encoding.Latin1.GetBytes(rest.Slice(1, length).ToString()));
                rest = rest[(length + 2)..];
            }
            else if (rest.Length >= 2 && char.IsAsciiHexDigit(rest[0]))
            {
                bytes.AddRange(Convert.FromHexString(rest[..2]));
                rest = rest[2..];
            }
            else
                break;
        }
        return bytes.Count > 0 ? [.. bytes] : throw new FormatException($"Expected bytes at '{rest}'.");
    }

    private static bool Take(ref ReadOnlySpan<char> rest, char wanted)
    {
        var found = rest.StartsWith(wanted);
        rest = found ? rest[1..] : rest;
        return found;
    }

    private bool PassesTests(ReadOnlySpan<byte> bytes)
    {
        foreach (var (offset, length, accepts) in _tests)
        {
            if (!accepts(bytes.Slice(offset, length)))
                return false;
        }
        return true;
    }

    private void Add(int length, Func<ReadOnlySpan<byte>, bool> accepts)
    {
        _tests.Add((Length, length, accepts));
        Length += length;
    }

    private void AddPlain(byte[] plain)
    {
        if (plain.Length > Core.Length)
            (Core, CoreOffset) = (plain, Length);
        Add(plain.Length, bytes => bytes.SequenceEqual(plain));
    }

    private void AddClass(ref ReadOnlySpan<char> rest)
    {
        rest = rest[1..];
        var negated = Take(ref rest, '!');
        var isMask = Take(ref rest, '&');
        var low = ReadBytes(ref rest);
        var high = Take(ref rest, ':') || Take(ref rest, '-') ? ReadBytes(ref rest) : low;
        if (!Take(ref rest, ']') || high.Length != low.Length || (isMask && low.Length > 1))
            throw new FormatException("A range or mask is malformed.");
        Add(low.Length, bytes => negated != (isMask ? (bytes[0] & low[0]) == low[0] : bytes.SequenceCompareTo(low) >= 0 && bytes.SequenceCompareTo(high) <= 0));
    }

    private void AddAlternatives(ref ReadOnlySpan<char> rest)
    {
        var choices = new List<byte[]>();
        while (Take(ref rest, choices.Count == 0 ? '(' : '|'))
            choices.Add(ReadBytes(ref rest));
        if (!Take(ref rest, ')') || choices.Exists(choice => choice.Length != choices[0].Length))
            throw new FormatException("Alternatives must be closed, and of one length.");
        Add(choices[0].Length, bytes =>
        {
            foreach (var choice in choices)
            {
                if (bytes.SequenceEqual(choice))
                    return true;
            }
            return false;
        });
    }
}
