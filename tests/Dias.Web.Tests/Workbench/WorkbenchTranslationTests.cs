using System.Text.RegularExpressions;
using Dias.SipBuilder;
using Dias.Web.Localisation;
using Dias.Workbench.Layout;

namespace Dias.Web.Tests.Workbench;

public sealed partial class WorkbenchTranslationTests
{
    [Theory, InlineData("nb"), InlineData("da")]
    public void Every_text_of_the_workbench_has_a_translation(string code)
    {
        var sources = Directory.EnumerateFiles(Path.Combine(Needs.Repository, "src", "Dias.Workbench"), "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".razor" or ".cs").Select(File.ReadAllText);
        var used = sources.SelectMany(source => Lookup().Matches(source)).SelectMany(match => match.Groups["text"].Captures).Select(text => Regex.Unescape(text.Value))
            .Concat(ToolAttribute.All.SelectMany(page => new[] { page.Tool.Text, page.Tool.Summary }))
            .Concat(MetadataTemplate.BuiltIn.SelectMany(template => template.Fields).Where(field => !field.IsHidden).Select(field => field.Label())).ToHashSet();

        Assert.Contains("Name or path", used);
        Assert.Equal("", string.Join('\n', used.Where(text => !Texts.In(Language.Named(code)!).Translates(text))));
    }

    [GeneratedRegex("""\bT\["(?<text>(?:[^"\\]|\\.)*)"|\bT\.Count\([^"]+"(?<text>[^"]*)",\s*"(?<text>[^"]*)["]""")]
    private static partial Regex Lookup();
}
