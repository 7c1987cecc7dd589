using System.Text;

namespace Dias.Packages;

/// <summary>Makes any string fit for XML, JSON, a database or a terminal, by spelling out what those cannot hold.</summary>
public static class SafeText
{
    /// <summary>Control characters and bytes that are not UTF-8 become <c>\xNN</c>.</summary>
    public static string Line(string text) => Escape(text, keepLineBreaks: false);

    /// <summary>As <see cref="Line"/>, but line feeds and tabs stay.</summary>
    public static string Paragraphs(string text) => Escape(text.Replace("\r\n", "\n", StringComparison.Ordinal), keepLineBreaks: true);

    private static string Escape(string text, bool keepLineBreaks)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF') && !text.AsSpan().ContainsAnyInRange('\x7F', '\x9F'))
            return text;
        var safe = new StringBuilder(text.Length + 8);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (char.IsSurrogatePair(text, i))
                safe.Append(c).Append(text[++i]);
            else if (RawName.IsRawByte(c))
                safe.Append($"\\x{c & 0xFF:X2}");
            else if (char.IsSurrogate(c) || c >= '\uFFFE')
                safe.Append($"\\u{(int)c:X4}");
            else if (char.IsControl(c) && !(keepLineBreaks && c is '\n' or '\t'))
                safe.Append($"\\x{(int)c:X2}");
            else
                safe.Append(c);
        }
        return safe.ToString();
    }
}
