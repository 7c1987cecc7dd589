using Dias.Packages;

namespace Dias.SipBuilder.Tests;

public sealed class EditingTests : Workshop
{
    [Fact]
    public void A_folder_has_its_state_from_its_children()
    {
        Files("a/1", "a/2", "b/3", "b/Thumbs.db");
        var editor = new ProjectEditor(new SipProject().WithSources([In()]));
        string States() => string.Concat(((string[])["", "a", "a/1", "a/2", "b"]).Select(path => $"{editor.Sources.StateOf(In(path))}"[0]));

        editor.Edit("Map", project => Map(AggregationRule.PerItem, ["a/1"], project: project));
        Assert.Equal("NNMNN", States());
        editor.Edit("Ignore", _ => editor.Sources.Ignore([In("a"), In("b/3")]));
        Assert.Equal("MMMII", States());
        Assert.Throws<ProjectException>(() => editor.Sources.Ignore([In("a/1")]));
        Assert.Throws<ProjectException>(() => Map(AggregationRule.PerItem, ["a/2"], project: editor.Project));
        editor.Edit("Restore", _ => editor.Sources.Restore([In("a/2")]));
        Assert.Equal("NNMNI", States());
        editor.Undo();
        editor.Undo();
        Assert.Equal(("NNMNN", "Map", "Ignore"), (States(), editor.NextUndo, editor.NextRedo));
        editor.Redo();
        Assert.Equal("MMMII", States());
    }

    [Fact]
    public void After_any_edits_a_file_is_in_exactly_one_SIP_if_it_is_mapped_and_otherwise_in_none()
    {
        string[] files = ["a/1", "a/2", "a/b/3", "a/b/4", "c/5"], paths = [.. files, "", "a", "a/b", "c"];
        Files(files);
        var random = new Random(7);
        for (var round = 0; round < 300; round++)
        {
            var project = new SipProject().WithSources([In()]);
            for (var step = 0; step < 12; step++)
            {
                project = Tried(project, random.Next(9), paths[random.Next(paths.Length)], project.Nodes.Count == 0
                    ? "" : project.Nodes[random.Next(project.Nodes.Count)].Id);
                var packed = project.Nodes.SelectMany(node => node.Representations).SelectMany(one => new GatheredFiles(one.Items, project.IgnoreRules).Files.Values);
                var sources = new SourceTree(project);
                Assert.Equal(files.Select(In).Where(file => sources.StateOf(file) == SourceState.Mapped).Order(), packed.Select(file => file.Path).Order());
            }
        }
    }

    [Fact]
    public void Files_move_between_representations_and_out_of_a_SIP()
    {
        Files("case/scan.tif", "case/scan.pdf", "case/note.txt", "guide.txt");
        var project = Map(AggregationRule.PerItem, ["case"]);
        var sip = project.Nodes[0];

        project = project.AddRepresentation(sip.Id, "access").MoveContent(sip.Id, In("case/scan.pdf"), "access", "pages").RemoveContent(sip.Id, In("case/note.txt"))
            .AddDocumentation([sip.Id], [In("guide.txt")]);

        Assert.Equal(["rep1/scan.tif", "access/pages/scan.pdf"], ContentOf(project, sip));
        Assert.All(["case/note.txt", "guide.txt"], path => Assert.Equal(SourceState.Normal, new SourceTree(project).StateOf(In(path))));
        Assert.Equal(["master/scan.tif", "access/pages/scan.pdf"], ContentOf(project.MoveMatching([sip.Id], "*.tif", "master"), sip).Reverse());
        Assert.Throws<ProjectException>(() => project.RemoveRepresentation(sip.Id, "access").RemoveRepresentation(sip.Id, "rep1"));
    }

    [Fact]
    public void A_new_id_keeps_the_children_and_no_node_can_go_below_itself()
    {
        var project = new SipProject().AddNodes([new SipNode("a", "A", "fonds"), new SipNode("b", "B", "series") { ParentId = "a" }]);

        Assert.Equal("z", project.SetField(["a"], "id", "z").Scheme["b"].ParentId);
        Assert.Contains("below itself", Assert.Throws<ProjectException>(() => project.MoveNodes(["a"], "b")).Message);
        Assert.Contains("used by both", Assert.Throws<ProjectException>(() => project.SetField(["a"], "id", "b")).Message);
        Assert.Empty(project.RemoveNodes(["a"]).Nodes);
    }

    [Fact]
    public void A_saved_project_loads_as_it_was()
    {
        Files("case/a.txt", "case/b.txt");
        var own = MetadataTemplate.Load(Temp.Write("own.xml.hbs", "<own>{{title}} {{shelf}}</own>"));
        var project = Map(AggregationRule.PerItem, ["case"], MetadataRule.FromTemplates("own"),
            new SipProject { Ignored = [In(RawName.Decode([0xF8]))] }.WithTemplate(own));
        var id = project.Nodes[0].Id;
        project = project.RemoveContent(id, In("case/b.txt")).SetField([id], "shelf", "7") with { Export = new ExportSettings { Format = SipFormat.Bagit } };

        ProjectFile.Save(project, Temp["project.json"]);
        var loaded = ProjectFile.Load(Temp["project.json"]);

        Assert.Equal((project.Seed, project.Export, project.Ignored[0]), (loaded.Seed, loaded.Export, loaded.Ignored[0]));
        Assert.Equal(["rep1/a.txt"], ContentOf(loaded, loaded.Nodes[0]));
        Assert.Equal("<own>case 7</own>", new NodeRecords(loaded, SchemaLibrary.None).Text(id, "own.xml"));
    }

    [Theory]
    [InlineData("""{"diasSipProject": 2, "project": {}}""", "version 2")]
    [InlineData("""{"dos": []}""", "no project")]
    [InlineData("""{"diasSipProject": 1, "project": {"nodes": [{"id": "a"}]}}""", "nodes[0]")]
    [InlineData("""{"diasSipProject": 1, "project": {"nodes": [null]}}""", "nodes[0]")]
    [InlineData("{\n\"diasSipProject\": ", "line 2")]
    public void A_file_that_is_no_project_is_refused_with_the_cause(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<ProjectException>(() => ProjectFile.Load(Temp.Write("p.json", json))).Message);

    [Fact]
    public void A_scheme_of_RODA_with_missing_parents_is_read_and_written_again()
    {
        var project = new SipProject().AddNodes(RodaScheme.Read(Needs.Shared("corpus/roda/classification/plan_with_errors.json")));

        RodaScheme.Write(project, Temp["scheme.json"]);

        Assert.Equal((41, 4), (project.Scheme.Below(null).Count(), project.Scheme.ChildrenOf(null).Count(node => node.ParentId == "roda:2")));
        static string Facts(SipNode node) =>
            $"{node.Id} {node.ParentId} {node.Title} {node.Level} {string.Join(' ', node.Metadata.Select(record => record.Name + Convert.ToHexString(record.Content!)))}";
        Assert.Equal(project.Nodes.Select(Facts).Order(), RodaScheme.Read(Temp["scheme.json"]).Select(Facts).Order());
    }

    [Fact]
    public void Unknown_keys_in_a_scheme_are_passed_over() => Assert.Equal(
        ("7", "Minutes"),
        RodaScheme.Read(Temp.Write("s.json", """{"v": 1, "dos": [{"id": 7, "title": "Minutes", "type": {"a": []}, "parentId": null}]}"""))
            .Select(node => (node.Id, node.Title)).Single());

    private SipProject Tried(SipProject project, int step, string path, string id)
    {
        try
        {
            return step switch
            {
                0 or 1 or 2 => Map((AggregationRule)(step == 1 ? 3 : step), [path], MetadataRule.None, project),
                3 => new SourceTree(project).Ignore([In(path)]),
                4 => new SourceTree(project).Restore([In(path)]),
                5 => project.RemoveContent(id, In(path)),
                6 => project.AddContent(id, "rep1", [In(path)], $"added {path.Length}"),
                7 => project.MoveContent(id, In(path), "rep1", $"moved {path.Length}"),
                _ => project.RemoveNodes([id]),
            };
        }
        catch (ProjectException)
        {
            return project;
        }
    }
}
