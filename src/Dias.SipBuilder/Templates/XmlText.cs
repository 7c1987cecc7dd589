using System.Text;
using System.Text.RegularExpressions;

namespace Dias.SipBuilder;

/// <summary>Between XML as text in an editor and XML as bytes in a file.</summary>
internal static partial class XmlText
{
    /// <summary>As UTF-8, with a declaration that says so if it names an encoding.</summary>
    public static byte[] Encode(string xml) => Encoding.UTF8.GetBytes(DeclaredEncoding().Replace(xml, "${start}UTF-8"));

    public static string Decode(byte[] xml)
    {
        var declared = DeclaredEncoding().Match(Encoding.Latin1.GetString(xml, 0, Math.Min(xml.Length, 200))).Groups["name"].Value;
        var encoding = declared.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase) ? Encoding.Latin1 : CodePagesEncodingProvider.Instance.GetEncoding(declared);
        using var reader = new StreamReader(new MemoryStream(xml), encoding ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""^(?<start>\s*<\?xml[^>]*\sencoding\s*=\s*["'])(?<name>[^"']+)""")]
    private static partial Regex DeclaredEncoding();
}
