using System.Text;
using Dias.Packages;

namespace Dias.Files.Tests;

public sealed class RuleSetTests
{
    [Fact]
    public void The_defaults_survive_JSON_as_editors_save_it()
    {
        var json = RuleSet.Default.ToJson();
        foreach (var encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode])
            Assert.Equal(json, RuleSet.Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(json.ReplaceLineEndings("\r\n"))])).ToJson());
    }

    [Fact]
    public void The_defaults_name_only_formats_of_the_registry_and_known_programs()
    {
        var pronom = FormatIdentifier.Load(new SchemaLibrary(Needs.Shared("schemas")));

        Assert.All(RuleSet.Default.Rules.SelectMany(rule => rule.Puids.Concat(rule.OutputPuids)), puid => Assert.NotNull(pronom.Find(puid)));
        Assert.All(RuleSet.Default.Rules, rule => Assert.Contains(rule.Program, Toolbox.KnownPrograms));
    }

    [Theory]
    [InlineData("\"program\": \"qpdf\"", "\"program\": \"/bin/qpdf\"", "without a folder")]
    [InlineData("\"program\": \"qpdf\"", "\"programme\": \"qpdf\"", "programme")]
    [InlineData("\"program\": \"qpdf\"", "\"program\": null", "program")]
    [InlineData("{input}", "input", "{input}")]
    [InlineData("\"tif\"", "\"../tif\"", "outputExtension")]
    [InlineData("check-image", "check-pdf", "2 rules have the id")]
    [InlineData("\"validation\"", "\"checking\"", "purpose")]
    public void A_wrong_rule_is_refused_with_its_cause(string right, string wrong, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => RuleSet.Parse(RuleSet.Default.ToJson().Replace(right, wrong))).Message);
}
