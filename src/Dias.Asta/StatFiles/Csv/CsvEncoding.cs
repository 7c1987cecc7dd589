using System.Text;
using System.Text.RegularExpressions;
using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>Finds a text file's encoding, and proves that the whole file is text in it.</summary>
internal static partial class CsvEncoding
{
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static Encoding Find(StatSource source)
    {
        var head = new ByteInput(source, source.Stream, 4096).Peek(4096).ToArray();
        var known = Array.Find(Marked, encoding => head.AsSpan().StartsWith(encoding.Preamble)) ?? TextDecoder.Chosen(source) ?? UnmarkedUtf16(head);
        if (LooksBinary((known ?? Encoding.Latin1).GetString(head)))
            throw source.Unknown("Give a file of SPSS (.sav, .zsav, .por), Stata (.dta) or SAS (.sas7bdat, .xpt), or a CSV file.");
        var encoding = known ?? Encoding.UTF8;
        if (IsValid(source, encoding))
            return encoding;
        // A file with some proper UTF-8 in it has stray bytes, rather than another code page.
        if (known is null && FirstLine(source, encoding, text => text.AsSpan().IndexOfAnyInRange('\u00C0', '\u017F')) is null)
            return AssumeWestern(source);
        throw Ask(source, $"has bytes that are not {encoding.WebName}", FirstLine(source, encoding, text => text.IndexOf('\uFFFD')));
    }

    /// <summary>From the start of the file, past any byte order mark.</summary>
    public static StreamReader Open(StatSource source, Encoding encoding)
    {
        source.Stream.Position = 0;
        return new StreamReader(source.Stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
    }

    private static bool LooksBinary(string start) => start.Count(c => c < ' ' && !char.IsWhiteSpace(c) && c != '\u001A') > start.Length / 50;

    /// <summary>In UTF-16, every other byte of Latin text is zero.</summary>
    private static Encoding? UnmarkedUtf16(byte[] head)
    {
        int ZerosAt(int parity) => head.Where((value, index) => value == 0 && index % 2 == parity).Count();
        bool Prevail(int zeros, int others) => zeros > 4 * others && zeros > head.Length / 16;
        var (even, odd) = (ZerosAt(0), ZerosAt(1));
        return Prevail(odd, even) ? Encoding.Unicode : Prevail(even, odd) ? Encoding.BigEndianUnicode : null;
    }

    private static bool IsValid(StatSource source, Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        using var text = Open(source, strict);
        var buffer = new char[1 << 14];
        try
        {
            while (text.Read(buffer) is > 0 and var count)
            {
                if (buffer.AsSpan(0, count).Contains('\0'))
                    throw source.Damaged("there are NUL bytes in its text");
            }
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    /// <summary>Excel's own code page in western Europe. It is taken only if the text looks right in it, and never in silence.</summary>
    private static Encoding AssumeWestern(StatSource source)
    {
        if (FirstLine(source, TextDecoder.Western, text => Garbled().Match(text) is { Success: true } match ? match.Index : -1) is { } garbled)
            throw Ask(source, "is not UTF-8, and looks wrong in Windows-1252", garbled);
        var example = FirstLine(source, TextDecoder.Western, text => text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'));
        source.Warn("stat-encoding-assumed",
            $"The file is not UTF-8 and was read as Windows-1252, so line {example?.Number} has '{example?.Text}'. If that is wrong, give --encoding.");
        return TextDecoder.Western;
    }

    private static (long Number, string Text)? FirstLine(StatSource source, Encoding encoding, Func<string, int> find)
    {
        using var text = Open(source, encoding);
        for (var number = 1L; text.ReadLine() is { } line; number++)
        {
            if (find(line) is >= 0 and var index)
                return (number, line[Math.Max(index - 15, 0)..Math.Min(index + 15, line.Length)]);
        }
        return null;
    }

    private static BadPackageException Ask(StatSource source, string fault, (long Number, string Text)? line) => source.Ambiguous(
        "--encoding",
        $"The file {fault}{(line is var (number, text) ? $": line {number} has '{text}'" : "")}. "
            + "Mend it, or name its encoding with --encoding, such as windows-1252, ibm865 or macintosh.",
        line?.Number);

    // What other code pages turn into: rare signs, a sign or a capital inside a word, a long run of accents, or UTF-8's pairs.
    [GeneratedRegex(@"[\u0000\u0080-\u009Fƒ†‡ˆ‹›˜‚Œ¤¦¨¬¯¸]|[A-Za-z][¡-¬®-³µ¶¸-¿×÷„‘™‰][a-z]|[a-z][À-ÞŠŽŸ]|[À-ÿ]{4}|[ÂÃ][\u00A0-¿]")]
    private static partial Regex Garbled();
}
