namespace Dias.SipBuilder.Tests;

public sealed class RuleTests : Workshop
{
    [Theory]
    [InlineData(AggregationRule.PerItem, 5)]
    [InlineData(AggregationRule.AllInOne, 1)]
    [InlineData(AggregationRule.PerFile, 23)]
    public void Three_files_and_two_folders_of_ten_give_the_numbers_in_the_paper(AggregationRule rule, int sips)
    {
        Files(["1.txt", "2.txt", "3.txt", "a/Thumbs.db", .. Enumerable.Range(0, 20).Select(i => $"{"ab"[i % 2]}/{i}.txt")]);

        var project = Map(rule, ["1.txt", "2.txt", "3.txt", "a", "b"]);

        Assert.Equal(sips, project.Nodes.Count);
        Assert.Equal(23, project.Nodes.Sum(node => ContentOf(project, node).Count()));
    }

    [Fact]
    public void Folders_become_nodes_and_SIPs_by_what_they_hold()
    {
        Files("only folders/only files/1.txt", "only folders/only files/2.txt", "only folders/mixed/3.txt", "only folders/mixed/deep/4.txt");

        var project = Map(AggregationRule.FromFolders, ["only folders"]);

        Assert.Equal(
            ["only folders: fonds", "-mixed: series", "--deep: file rep1/4.txt", "--3.txt: item rep1/3.txt", "-only files: file rep1/1.txt rep1/2.txt"],
            project.Scheme.Below(null).Select(node =>
                string.Join(' ', [$"{new string('-', project.Scheme.AncestorsOf(node).Count())}{node.Title}:", node.Level, .. ContentOf(project, node)])));
    }

    [Fact]
    public void A_folder_with_subfolders_keeps_its_name_and_equal_names_are_kept_apart()
    {
        Files("a/sub/1.txt", "x/same.txt", "y/same.txt");

        var (folder, both) = (Map(AggregationRule.PerItem, ["a", "a/sub"]), Map(AggregationRule.AllInOne, ["x/same.txt", "y/same.txt"]));

        Assert.Equal(["rep1/a/sub/1.txt"], ContentOf(folder, Assert.Single(folder.Nodes)));
        Assert.Equal(["rep1/same (2).txt", "rep1/same.txt"], ContentOf(both, both.Nodes[0]));
    }

    [Fact]
    public void The_metadata_rules_reach_folder_nodes_as_well_as_files()
    {
        Files("top/a.xml", "top/b.xml", "top/case.1/letter.pdf");
        foreach (var name in (string[])["top.xml", "case.1.xml", "a.xml"])
            Temp.Write($"records/{name}", "<dc/>");
        IEnumerable<string> Records(MetadataRule rule) =>
            Map(AggregationRule.FromFolders, ["top"], rule).Nodes.Select(node => $"{node.Title}={string.Join('+', node.Metadata.Select(record => record.Name))}");

        Assert.Equal(["top=dc.xml", "case.1=dc.xml", "a.xml=dc.xml", "b.xml=dc.xml"], Records(MetadataRule.FromTemplates("dc")));
        Assert.Equal(["top=top.xml", "case.1=top.xml", "a.xml=top.xml", "b.xml=top.xml"], Records(MetadataRule.SameFile(Temp["records/top.xml"])));
        Assert.Equal(["top=a.xml+b.xml", "case.1=", "a.xml=a.xml+b.xml", "b.xml=a.xml+b.xml"], Records(MetadataRule.FromDataFolder("*.XML")));
        Assert.Equal(["top=top.xml", "case.1=case.1.xml", "a.xml=a.xml", "b.xml="], Records(MetadataRule.FromFolder(Temp["records"])));
    }

    [Fact]
    public void Ignore_rules_take_wildcards_and_expressions_and_spare_the_names_above_a_source()
    {
        Files(".hidden/case/keep.txt", ".hidden/case/draft.TMP", ".hidden/case/.git/config", ".hidden/case/.DS_Store");
        var rules = new SipProject { IgnoreRules = new IgnoreRules { Patterns = ["*.tmp", @"regex:\..*"] } };

        Assert.Equal("keep.txt", Assert.Single(Map(AggregationRule.PerFile, [".hidden/case"], project: rules).Nodes).Title);
        Assert.Equal(4, Map(AggregationRule.PerFile, [".hidden"], project: new SipProject { IgnoreRules = new IgnoreRules { IgnoresLitter = false } }).Nodes.Count);
        Assert.Contains("regex:(", Assert.Throws<ProjectException>(() => new IgnoreRules { Patterns = ["regex:("] }).Message);
    }
}
