using System.Text;

namespace Dias.Files.Tests;

public sealed class NameCleanerTests
{
    [Theory]
    [InlineData(TargetSystem.Linux, "a:b?/møte.txt", "a:b?/møte.txt")]
    [InlineData(TargetSystem.Linux, "line\nbreak.txt", "line_break.txt")]
    [InlineData(TargetSystem.MacOS, "a:b?/møte.txt", "a_b?/møte.txt")]
    [InlineData(TargetSystem.Windows, "a:b?/end./nul.txt", "a_b_/end_/_nul.txt")]
    [InlineData(TargetSystem.Portable, "Møte på café (1).pdf", "Moete_paa_cafe__1_.pdf")]
    public void Only_what_the_target_cannot_hold_is_changed(TargetSystem target, string path, string expected) =>
        Assert.Equal([expected], NameCleaner.Clean(Made.Tree(Made.File(path)), target).Tree.Paths());

    [Fact]
    public void A_name_that_is_fine_is_not_pushed_aside_and_originals_are_listed()
    {
        var cleaned = NameCleaner.Clean(Made.Tree(Made.File("a?.txt"), Made.File("a_.txt"), Made.File("B.txt"), Made.File("b.txt")), TargetSystem.Windows);

        Assert.Equal([("a?.txt", "a__2.txt"), ("b.txt", "b_2.txt")], cleaned.Renamings.Select(renaming => (renaming.Original.Value, renaming.Cleaned.Value)));
    }

    [Fact]
    public void Cleaning_loses_no_file_and_a_second_cleaning_changes_nothing()
    {
        string[] parts = ["a", "A", "_", "?", " ", "å", "a\u030A", "\uDCE5", "😀", "con", ".x", new('ø', 130)];
        var random = new Random(8);
        string Name() => string.Concat(random.GetItems(parts, random.Next(1, 4)));
        for (var round = 0; round < 400; round++)
        {
            var (paths, target) = (Enumerable.Range(0, 12).Select(_ => $"{Name()}/{Name()}").ToList(), (TargetSystem)(round % 4));

            var cleaned = NameCleaner.Clean(Made.Tree([.. paths.Distinct().Select(path => Made.File(path))]), target).Tree;

            Assert.Equal(paths.Distinct().Count(), cleaned.Paths().Distinct().Count());
            Assert.All(cleaned.Paths().SelectMany(path => path.Split('/')), part => Assert.InRange(Encoding.UTF8.GetByteCount(part), 1, 255));
            Assert.Empty(NameCleaner.Clean(cleaned, target).Renamings);
        }
    }
}
