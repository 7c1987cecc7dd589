using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Packages;
using Dias.SipBuilder;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class SipSchemeCommands
{
    public static void Add(CommandSet commands)
    {
        AddShow(commands);
        AddAddition(commands);
        AddEdit(commands);
        AddRemoval(commands);
    }

    private static Argument<string> FileArgument() => new("file") { Description = "The scheme." };

    private static Argument<string> IdArgument() => new("id") { Description = "The node." };

    private static SipProject Open(string file) => new() { Nodes = RodaScheme.Read(file) };

    private static void AddShow(CommandSet commands)
    {
        var file = FileArgument();
        commands.Add("show", "Print the scheme as a tree.", [file], run =>
        {
            var scheme = Open(run.Get(file)).Scheme;
            foreach (var node in scheme.Below(null))
                Print(run, node, depth: scheme.AncestorsOf(node).Count(id => scheme.Find(id) is not null));
            return ExitCode.Done;
        });
    }

    private static void AddAddition(CommandSet commands)
    {
        var (file, title) = (FileArgument(), Word("title", "The node's title."));
        var id = Text("--id", "By default a new UUID.", "id");
        var level = Text("--level", "By default fonds at the top, and series below.", "level");
        var parent = Text("--parent", "The node that it goes below.", "id");
        commands.Add("add", "Add a node. The file is made if it is new.", [file, title, id, level, parent], run =>
        {
            var project = File.Exists(run.Get(file)) ? Open(run.Get(file)) : new SipProject();
            var node = new SipNode(run.Get(id) ?? SipNode.NewId(), run.Get(title), run.Get(level) ?? (run.Get(parent) is null ? "fonds" : "series"))
            {
                ParentId = run.Get(parent),
            };
            return Save(run, project.AddNodes([node]), run.Get(file), node);
        });
    }

    private static void AddEdit(CommandSet commands)
    {
        var (file, id) = (FileArgument(), IdArgument());
        (string Field, Option<string> Option)[] fields =
        [
            ("title", Text("--title", "The new title.")),
            ("level", Text("--level", "The new level.", "level")),
            ("parentid", Text("--parent", "The new parent, or \"\" for the top.", "id")),
        ];
        commands.Add("edit", "Rename or move a node.", [file, id, .. fields.Select(field => field.Option)], run =>
        {
            var changes = fields.Where(field => run.Get(field.Option) is not null).Select(field => new FieldChange(run.Get(id), field.Field, run.Get(field.Option)));
            var edited = Open(run.Get(file)).SetFields(changes);
            return Save(run, edited, run.Get(file), edited.Scheme[run.Get(id)]);
        });
    }

    private static void AddRemoval(CommandSet commands)
    {
        var (file, id) = (FileArgument(), IdArgument());
        commands.Add("remove", "Remove a node with all below it.", [file, id], run =>
        {
            var project = Open(run.Get(file));
            return Save(run, project.RemoveNodes([run.Get(id)]), run.Get(file), project.Scheme[run.Get(id)]);
        });
    }

    private static int Save(Invocation run, SipProject project, string file, SipNode changed)
    {
        RodaScheme.Write(project, file);
        Print(run, changed, depth: 0);
        return ExitCode.Done;
    }

    private static void Print(Invocation run, SipNode node, int depth) => run.Print.Result(
        new JsonObject { ["id"] = node.Id, ["parentId"] = node.ParentId, ["title"] = node.Title, ["level"] = node.Level },
        SafeText.Line($"{new string(' ', 2 * depth)}{node.Title} ({node.Level}, {node.Id})"));
}
