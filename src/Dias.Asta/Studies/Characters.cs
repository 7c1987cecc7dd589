using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Dias.Asta;

/// <summary>The characters that an archive takes (5.D.1), and values as messages quote them.</summary>
internal static class Characters
{
    private const int MostShown = 60;

    /// <summary>Bytes that can begin a forbidden character: controls, and the lead bytes of U+E000 and above.</summary>
    private static readonly SearchValues<byte> Suspects = SearchValues.Create(
        [.. Enumerable.Range(0, 256).Where(b => b is (< 0x20 and not ('\t' or '\n' or '\r')) or >= 0xEE).Select(b => (byte)b)]);

    /// <summary>Controls but tab and line ends, private use, and noncharacters.</summary>
    public static bool IsForbidden(Rune rune) =>
        rune.Value is (< 0x20 and not ('\t' or '\n' or '\r')) or (>= 0xE000 and <= 0xF8FF) or (>= 0xFDD0 and <= 0xFDEF) or >= 0xF0000
            || (rune.Value & 0xFFFE) == 0xFFFE;

    public static Rune? FirstForbidden(ReadOnlySpan<byte> utf8)
    {
        while (utf8.IndexOfAny(Suspects) is >= 0 and var at)
        {
            Rune.DecodeFromUtf8(utf8[at..], out var rune, out var length);
            if (IsForbidden(rune))
                return rune;
            utf8 = utf8[(at + length)..];
        }
        return null;
    }

    /// <summary>Text as Schedule 9 can hold it: a line break becomes a space, a forbidden character U+FFFD, and blanks at the ends go.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
            clean.Append(rune.Value is '\r' or '\n' ? " " : IsForbidden(rune) ? "\uFFFD" : rune.ToString());
        return clean.ToString().Trim(' ', '\t');
    }

    public static bool IsClean(ReadOnlySpan<byte> utf8) =>
        Spelling.Trim(utf8).Length == utf8.Length && !utf8.ContainsAny((byte)'\r', (byte)'\n') && FirstForbidden(utf8) is null;

    /// <summary>Why a line is not UTF-8, or null if it is.</summary>
    public static string? EncodingFault(ReadOnlySpan<byte> line) =>
        line is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..] ? "The file is in UTF-16, not UTF-8."
        : Utf8.IsValid(line) ? null
        : $"The text is not UTF-8, but perhaps Windows-1252: {Show(line)}.";

    public static string Show(ReadOnlySpan<byte> utf8) => Show(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, MostShown * 4)]));

    public static string Show(string text) =>
        text.Length > MostShown ? $"'{text[..(char.IsLowSurrogate(text[MostShown]) ? MostShown - 1 : MostShown)]}…'" : $"'{text}'";
}
