using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>Reads a <c>flatFileType</c>, in the many spellings that descriptions use.</summary>
internal static class FileTypes
{
    /// <summary>Takes the place of bytes that do not fit the character set. It is no character, so no text has it.</summary>
    public const char Undecodable = '\uFFFF';

    /// <summary>Null, with a finding, if files of the type cannot be read.</summary>
    public static FileType? Read(XElement type, Place place, TestLog log)
    {
        var charset = type.Text("charset") ?? "";
        if (EncodingOf(charset) is not { } encoding)
        {
            log.Error(AddmlTests.Charset, place,
                $"The character set {Words.Quote(charset)} is unknown. Use a name such as UTF-8 or ISO-8859-1.",
                $"Tegnsettet {Words.Quote(charset)} er ukjent. Bruk et navn som UTF-8 eller ISO-8859-1.");
            return null;
        }
        var delimited = type.One("delimFileFormat");
        var format = delimited ?? type.One("fixedFileFormat");
        var result = new FileType(
            encoding, Separator(format.One("recordSeparator")), Separator(format.One("fieldSeparatingChar")), Separator(format.One("quotingChar")), Substitutes(type));
        if (format is not null && (delimited is null || result is { RecordSeparator: not null, FieldSeparator: not null }))
            return result;
        log.Error(AddmlTests.Consistency, place,
            "The file type must be of fixed width, or name its record and field separators.",
            "Filtypen må ha fast bredde, eller oppgi postskille og feltskille.");
        return null;
    }

    public static Encoding? EncodingOf(string charset)
    {
        var compact = string.Concat(charset.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        var name = compact switch
        {
            ['U', 'T', 'F', .. var size] => "utf-" + size,
            ['I', 'S', 'O', '8', '8', '5', '9', .. var part] => "iso-8859-" + part,
            ['W', 'I', 'N', 'D', 'O', 'W', 'S', .. var page] => "windows-" + page,
            "ANSI" or "CP1252" => "windows-1252",
            ['C', 'P', .. var page] => "ibm" + page,
            _ => charset,
        };
        try
        {
            var fallback = new DecoderReplacementFallback(Undecodable.ToString());
            return CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, fallback)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, fallback);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A separator as descriptions and messages spell it.</summary>
    public static string NameOf(string separator) => separator switch
    {
        "\r\n" => "CRLF",
        "\n" => "LF",
        "\r" => "CR",
        "\t" => "TAB",
        _ => $"'{separator}'",
    };

    // A separator may itself be white space, so it is trimmed only if something is left.
    private static string? Separator(XElement? element) => element?.Value.Trim().ToUpperInvariant() switch
    {
        null or "NO" or "NONE" => null,
        "" => element.Value.Length > 0 ? element.Value : null,
        "CRLF" or "CR+LF" or "CR/LF" or "CR LF" or @"\R\N" => "\r\n",
        "LF" or @"\N" => "\n",
        "CR" or @"\R" => "\r",
        "TAB" or @"\T" => "\t",
        _ => element.Value.Trim(),
    };

    private static Dictionary<char, char> Substitutes(XElement type)
    {
        static char? Character(string text) => text.Length == 1 ? text[0]
            : ushort.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) ? (char)code : null;
        Dictionary<char, char> substitutes = [];
        foreach (var definition in type.All("charDefinitions", "charDefinition"))
        {
            if (Character(definition.Attr("fromChar")) is { } from && Character(definition.Attr("toChar")) is { } to)
                substitutes[from] = to;
        }
        return substitutes;
    }
}
