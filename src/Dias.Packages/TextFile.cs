using System.Text;

namespace Dias.Packages;

/// <summary>Decodes the small text files that people edit and save.</summary>
public static class TextFile
{
    /// <summary>UTF-8, or UTF-16 or UTF-32 as the first bytes show. A code page is never guessed, but may be named.</summary>
    /// <exception cref="FormatException">It is none of those. The message begins with "It", and gives the line.</exception>
    public static string Decode(byte[] bytes, Encoding? named = null)
    {
        var encoding = named ?? bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        if (reader.CurrentEncoding is not UTF8Encoding || System.Text.Unicode.Utf8.IsValid(bytes))
            return text.TrimStart('\uFEFF');
        var line = text.AsSpan(0, text.IndexOf('\uFFFD', StringComparison.Ordinal)).Count('\n') + 1;
        throw new FormatException($"It is not UTF-8: see line {line}. Save it as UTF-8.");
    }
}
