using System.Text;
using System.Text.RegularExpressions;

namespace Dias.Packages.Exchange;

/// <summary>File names that every system accepts.</summary>
public static partial class PortableName
{
    private const int MostTitleBytes = 100;

    /// <summary>An identifier as a name. What a name cannot hold is percent-encoded, so that different ids give different names.</summary>
    public static string ForId(string id) => UnfitInId().Replace(id, match => string.Concat(RawName.Encode(match.Value).Select(b => $"%{b:X2}")));

    /// <summary>The start of a title as a name. Different titles may give the same one.</summary>
    public static string ForTitle(string title)
    {
        var name = new StringBuilder();
        var bytes = 0;
        foreach (var rune in title.EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= MostTitleBytes))
            name.Append(Rune.IsControl(rune) || rune == Rune.ReplacementChar || (rune.IsAscii && "<>:\"/\\|?*".Contains((char)rune.Value)) ? "_" : rune.ToString());
        // A leading dot hides a file, and a leading dash reads as an option.
        var trimmed = name.ToString().TrimStart('.', ' ', '-').TrimEnd('.', ' ');
        return trimmed.Length == 0 ? "untitled" : WindowsDevice().IsMatch(trimmed) ? "_" + trimmed : trimmed;
    }

    [GeneratedRegex("""[%<>:"/\\|?*\p{Cc}]|^\.|[. ]\z""")]
    private static partial Regex UnfitInId();

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}
