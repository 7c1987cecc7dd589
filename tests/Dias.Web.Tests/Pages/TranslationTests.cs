using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dias.Web.Components.Layout;
using Dias.Web.Localisation;

namespace Dias.Web.Tests.Pages;

public sealed partial class TranslationTests
{
    private const string Literal = """ "(?<text>(?:[^"\\]|\\.)*)" """;

    private static readonly string Project = Path.Combine(Needs.Repository, "src", "Dias.Web");

    /// <summary>What is looked up as <c>T["…"]</c> or <c>T.Count(n, "…", "…")</c>, and the entries of the menu.</summary>
    private static readonly List<string> Used =
    [
        .. Directory.EnumerateDirectories(Project).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)).Where(file => Path.GetExtension(file) is ".razor" or ".cs")
            .SelectMany(file => Lookup().Matches(File.ReadAllText(file))).SelectMany(match => match.Groups["text"].Captures).Select(text => Regex.Unescape(text.Value))
            .Concat(NavigationEntryAttribute.All.Select(item => item.Entry.Text)).Distinct(),
    ];

    [Theory, InlineData("nb"), InlineData("da")]
    public void Every_text_that_is_used_has_a_translation(string code)
    {
        var texts = Texts.In(Language.Named(code)!);

        Assert.Contains("{0} errors", Used);
        Assert.Equal("", string.Join('\n', Used.Where(text => !texts.Translates(text))));
    }

    [Fact]
    public void Every_translation_has_the_placeholders_of_its_English_text()
    {
        static IEnumerable<string> Holes(string text) => Regex.Matches(text, @"\{\d+").Select(hole => hole.Value).Distinct().Order();
        var entries = Directory.EnumerateFiles(Path.Combine(Project, "Resources"), "*.resx", SearchOption.AllDirectories).SelectMany(file => XElement.Load(file).Elements("data"));

        Assert.All(entries, entry => Assert.Equal(Holes((string)entry.Attribute("name")!), Holes(entry.Value)));
    }

    [Theory]
    [InlineData("en", 999, "999 B")]
    [InlineData("en", 999_999, "1 MB")]
    [InlineData("nb", 1_500_000, "1,5 MB")]
    [InlineData("da", 5_368_709_120, "5,4 GB")]
    public void Sizes_follow_the_language(string code, long bytes, string expected) => Assert.Equal(expected, Texts.In(Language.Named(code)!).Size(bytes));

    [GeneratedRegex($"""\bT\[{Literal} | \bT\.Count\([^"]+{Literal},\s*{Literal}""", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Lookup();
}
