using System.Text.RegularExpressions;

namespace Dias.Workbench.Asta;

internal static partial class Wording
{
    /// <summary>A message without its advice for the command line, which a page gives as a field instead.</summary>
    public static string WithoutOptions(string message) => OptionAdvice().Replace(message, "");

    [GeneratedRegex(@" \(--[a-z-]+\)|(?<=\.) (Give|Choose)[a-z ]* --[a-z-]+.*$")]
    private static partial Regex OptionAdvice();
}
