using System.Collections.Concurrent;
using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Dias.SipBuilder;

/// <summary>The names of files and folders that stay out of all SIPs.</summary>
public sealed record IgnoreRules
{
    private const string RegexPrefix = "regex:";

    private static readonly ConcurrentDictionary<string, Regex> Compiled = new();

    /// <summary>What Windows, macOS and office programs leave behind.</summary>
    public static IReadOnlyList<string> SystemLitter { get; } =
    [
        "Thumbs.db", "ehthumbs.db", "desktop.ini", "$RECYCLE.BIN", "System Volume Information", "~$*", ".~lock.*#",
        ".DS_Store", "._*", "__MACOSX", ".Spotlight-V100", ".Trashes", ".fseventsd", ".TemporaryItems",
    ];

    public bool IgnoresLitter { get; init; } = true;

    /// <summary>For whole names: <c>*</c> and <c>?</c> in any capitals, or <c>regex:</c> and a regular expression as in RODA-in.</summary>
    /// <exception cref="ProjectException">A regular expression is malformed.</exception>
    public IReadOnlyList<string> Patterns
    {
        get;
        init
        {
            foreach (var pattern in value)
                Matches(pattern, "");
            field = value;
        }
    } = [];

    public bool Ignores(string name) => (IgnoresLitter && SystemLitter.Any(pattern => Matches(pattern, name))) || Patterns.Any(pattern => Matches(pattern, name));

    internal static bool Matches(string pattern, string name) => pattern.StartsWith(RegexPrefix, StringComparison.Ordinal)
        ? Compiled.GetOrAdd(pattern, Compile).IsMatch(name)
        : FileSystemName.MatchesSimpleExpression(pattern, name);

    private static Regex Compile(string pattern)
    {
        try
        {
            return new Regex($@"^(?:{pattern[RegexPrefix.Length..]})\z", RegexOptions.NonBacktracking | RegexOptions.CultureInvariant | RegexOptions.Singleline);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new ProjectException($"The pattern '{pattern}' cannot be used: {e.Message}", e);
        }
    }
}
