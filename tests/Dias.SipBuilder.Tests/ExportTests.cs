using Dias.Packages;

namespace Dias.SipBuilder.Tests;

public sealed class ExportTests : Workshop
{
    public static TheoryData<SipFormat> Formats => [.. Enum.GetValues<SipFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Awkward_names_and_titles_survive_build_validation_and_ingest(SipFormat format)
    {
        Needs.Linux();
        string[] names = ["100%.txt", "%25.txt", "a+b.txt", "a b.txt", "no #1.txt", "ends in a space ", "a\u030Ar.txt"];
        Files([.. names.Select(name => $"top/case/{name}"), "top/other/x", "guide.txt"]);
        var project = Map(AggregationRule.FromFolders, ["top"], MetadataRule.FromTemplates("ead2002", "ead3", "dc"));
        var ids = project.Nodes.Select(node => node.Id).ToList();
        project = project.SetField(ids, "title", "../R&D / <1990>").SetField(ids, "creator", "Byen").AddDocumentation(ids, [In("guide.txt")]);

        var results = ExportOf(project, format, Official).Run();

        Assert.All(results, result => Assert.Equal((ExportStatus.Made, Temp["out"]), (result.Status, Path.GetDirectoryName(result.Path))));
        Assert.Empty(results[1].Findings);
        Assert.Equal(3, results.DistinctBy(result => result.Path).Count());
        foreach (var purpose in Enum.GetValues<CheckPurpose>())
        {
            var (description, content) = Read(results[1].Path, new CheckContext(Official) { Purpose = purpose });
            Assert.Equal(names.ToDictionary(name => name, name => $"text of top/case/{name}"), content);
            Assert.Equal(("../R&D / <1990>", "Byen", ids[1], ids[0]), (description.Title, description.Creator, description.SourceId, description.ParentId));
        }
        Assert.Equal(ids[0], Read(results[0].Path).Description.SourceId);
    }

    [Theory]
    [InlineData(AggregationRule.PerItem)]
    [InlineData(AggregationRule.PerFile)]
    public void A_loop_a_broken_link_a_pipe_and_a_lost_file_fail_only_their_own_SIPs(AggregationRule rule)
    {
        Needs.Linux();
        Files("good/a", "lost.txt", "elsewhere/b");
        Directory.CreateSymbolicLink(In("good/linked"), "../elsewhere");
        File.CreateSymbolicLink(Temp.Folder("in/loop") + "/up", "..");
        File.CreateSymbolicLink(Temp.Folder("in/knot") + "/self", "self");
        File.CreateSymbolicLink(Temp.Folder("in/broken") + "/link", "nowhere");
        Tool.Run("mkfifo", Temp.Folder("in/pipe") + "/fifo").Succeeded();
        var project = Map(rule, ["loop", "knot", "broken", "pipe", "lost.txt", "good"]);
        File.Delete(In("lost.txt"));

        var results = ExportOf(project).Run().ToLookup(result => result.Status);

        Assert.Equal(
            ["link-loop", "link-loop", "link-broken", "entry-special", "file-missing"],
            results[ExportStatus.Failed].Select(result => result.Findings.Single(finding => finding.Level == FindingLevel.Error).Code));
        Assert.Equal(["text of elsewhere/b", "text of good/a"], results[ExportStatus.Made].SelectMany(result => Read(result.Path).Content.Values).Order());
        Assert.Equal(results[ExportStatus.Made].Select(result => result.Path).Append(Temp["out/.dias-export"]).Order(), Directory.GetFiles(Temp["out"]).Order());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_changes_between_hashing_and_packing_is_noticed(SipFormat format)
    {
        Files("a.txt");
        var project = Map(AggregationRule.PerItem, ["a.txt"]) with { Export = new ExportSettings { Format = format } };
        var sip = new AssembledSip(project, project.Nodes[0], new NodeRecords(project, SchemaLibrary.None));
        sip.Draft.Representations[0].HashAll([]);

        File.WriteAllText(In("a.txt"), "TEXT OF A.TXT");

        Assert.Equal("file-unstable",
            Assert.Throws<BadPackageException>(() => SipPacker.For(project, SchemaLibrary.None).Write(sip, Temp["package"], default)).Finding.Code);
    }

    [Fact]
    public void A_file_that_is_rewritten_after_it_was_listed_is_noticed()
    {
        Files("a.txt");
        var project = Map(AggregationRule.PerItem, ["a.txt"]);
        var sip = new AssembledSip(project, project.Nodes[0], new NodeRecords(project, SchemaLibrary.None));

        File.SetLastWriteTimeUtc(In("a.txt"), DateTime.UnixEpoch);

        Assert.Equal("file-unstable", Assert.Single(sip.Changes()).Code);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_interrupted_export_resumes_and_mends_what_a_crash_left(SipFormat format)
    {
        Files(Enumerable.Range(0, 6).Select(i => $"{i}.txt"));
        var project = Map(AggregationRule.PerFile, [""]);
        var finished = new List<ExportResult>();
        void Interrupt(ExportProgress progress)
        {
            finished.Add(progress.Result);
            if (progress.Done == 3)
                throw new OperationCanceledException();
        }
        Assert.Throws<OperationCanceledException>(() => ExportOf(project, format).Run(Interrupt));
        File.WriteAllBytes(finished[0].Path, File.ReadAllBytes(finished[0].Path)[..700]);
        File.AppendAllText(Temp["out/.dias-export"], "a line cut o");

        var results = ExportOf(project, format).Run();

        Assert.Equal([ExportStatus.Made, ExportStatus.Kept, ExportStatus.Kept], results.Take(3).Select(result => result.Status));
        Assert.Equal(Enumerable.Range(0, 6).Select(i => $"{i}.txt"), results.SelectMany(result => Read(result.Path).Content.Keys));
        Assert.All(ExportOf(project, format).Run(), result => Assert.Equal(ExportStatus.Kept, result.Status));
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_changed_source_is_packed_anew_and_the_earlier_package_is_set_aside(bool isJournalLost)
    {
        Files("a.txt");
        var project = Map(AggregationRule.PerItem, ["a.txt"]);
        ExportOf(project).Run();
        File.WriteAllText(In("a.txt"), "new");
        if (isJournalLost)
            File.Delete(Temp["out/.dias-export"]);

        var result = Assert.Single(ExportOf(project).Run());

        Assert.Equal("new", Read(result.Path).Content["a.txt"]);
        Assert.Equal("text of a.txt", Read(Assert.Single(Directory.GetFiles(Temp["out/superseded/1"]))).Content["a.txt"]);
    }

    [Theory]
    [InlineData(SipFormat.Eark, "representations/rep1/data/a.txt")]
    [InlineData(SipFormat.Bagit, "data/a.txt")]
    [InlineData(SipFormat.Dias, "content/a.txt")]
    public void The_inventory_lists_each_file_with_its_source_and_checksum(SipFormat format, string packed)
    {
        Files("a.txt");
        var project = Map(AggregationRule.PerItem, ["a.txt"]) with { Export = new ExportSettings { Inventory = Temp["list.csv"] } };

        ExportOf(project, format).Run();

        Assert.Equal($"{project.Nodes[0].Id},{packed},{In("a.txt")},SHA-256,{Checksum.Of("text of a.txt"u8)},13", File.ReadAllLines(Temp["list.csv"])[1]);
    }

    [Fact]
    public void A_dry_run_writes_nothing_and_no_export_goes_into_a_source()
    {
        Files("a.txt", "b.txt");
        var project = Map(AggregationRule.PerItem, [""]);

        var planned = Assert.Single(ExportOf(project).DryRun());

        Assert.Equal((ExportStatus.Planned, 2, 26L, false), (planned.Status, planned.Files, planned.Bytes, Directory.Exists(Temp["out"])));
        Assert.Throws<ProjectException>(() => new SipExport(project with { Export = new ExportSettings { Folder = In("out") } }, SchemaLibrary.None).Run());
        Assert.Equal(2, Directory.GetFileSystemEntries(In()).Length);
    }

    [Fact]
    public void A_source_in_other_capitals_is_still_the_source_where_the_disk_says_so()
    {
        Files("a.txt");
        var project = Map(AggregationRule.PerItem, [""]) with { Export = new ExportSettings { Folder = Temp["IN/out"] } };
        var isSamePlace = Directory.Exists(Temp["IN"]);

        var refusal = Record.Exception(() => new SipExport(project, SchemaLibrary.None).Run());

        Assert.Equal(isSamePlace, refusal is ProjectException);
        Assert.Single(Directory.GetFileSystemEntries(In()));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_imported_scheme_whose_records_are_not_XML_is_exported(SipFormat format)
    {
        var node = new SipNode("roda:3", "<indefinido>", "class")
        {
            ParentId = "roda:2",
            Metadata = [new NodeMetadata("ead.xml") { Content = "Only text"u8.ToArray() }]
        };

        var result = Assert.Single(ExportOf(new SipProject().AddNodes([node]), format, Official).Run());

        Assert.Contains(result.Findings, finding => finding is { Code: "xml-malformed", Level: FindingLevel.Warning });
        Assert.Equal(new Description { Title = "<indefinido>", SourceId = "roda:3", ParentId = "roda:2" }, Read(result.Path).Description);
    }
}
