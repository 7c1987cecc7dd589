using Dias.Packages;

namespace Dias.Noark.Tests;

public class ContentTypeGuideTests
{
    [Fact]
    public void The_guide_shows_the_example_that_is_compiled_here()
    {
        var source = File.ReadAllText(Path.Combine(Needs.Repository, "tests", "Dias.Noark.Tests", "MinutesContent.cs"));

        Assert.Contains(source[source.IndexOf("/// ", StringComparison.Ordinal)..], File.ReadAllText(Path.Combine(Needs.Repository, "docs", "content-types.md")));
    }

    [Fact]
    public void The_example_is_recognised_and_run()
    {
        using var temp = new TempFolder();
        temp.Write("minutes.txt", "møte 1.pdf\nmøte 2.pdf\n");
        temp.Write("møte 1.pdf", "x");

        var result = Validation.Run(new Inspector([], [new MinutesContent()]), temp.Path, new CheckContext(SchemaLibrary.None));

        var finding = Assert.Single(result.Findings);
        Assert.Equal(("minutes", "minutes-missing", 2), (result.Kind, finding.Code, finding.Line));
    }

    [Fact]
    public void The_depots_code_does_not_name_noark()
    {
        var depot = Path.Combine(Needs.Repository, "src", "Dias.Depot");
        var sources = Directory.EnumerateFiles(depot, "*.cs*", SearchOption.AllDirectories)
            .Where(path => Path.GetRelativePath(depot, path).Split('/', '\\')[0] is not ("bin" or "obj"));

        Assert.DoesNotContain(sources.SelectMany(File.ReadLines), line => line.Split("//")[0].Contains("Noark", StringComparison.OrdinalIgnoreCase));
    }
}
