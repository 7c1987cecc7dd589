using System.CommandLine;
using Dias.SipBuilder;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The options of <c>dias sip build</c> that shape the project.</summary>
internal sealed class SipBuildOptions
{
    private static readonly Dictionary<string, AggregationRule> Rules = new()
    {
        ["per-item"] = AggregationRule.PerItem,
        ["single"] = AggregationRule.AllInOne,
        ["per-file"] = AggregationRule.PerFile,
        ["from-folders"] = AggregationRule.FromFolders,
    };

    private readonly Argument<string[]> _sources = Paths("source", "The selected files and folders.", required: false);
    private readonly Option<string> _rule = Text("--rule", "How they become SIPs. By default per-item.", "rule").AcceptOnlyFromAmong([.. Rules.Keys]);
    private readonly Option<string> _format = Text("--format", "The packages' format. By default eark.", "format").AcceptOnlyFromAmong("eark", "bagit", "dias");
    private readonly Option<string> _out = Text("--out", "Where the packages go. An earlier export into it is resumed.", "folder");
    private readonly Option<string> _project = Text("--project", "Start from a saved project. With no source, this replays it.", "file");
    private readonly Option<string> _scheme = Text("--scheme", "Import a classification scheme in RODA's JSON.", "file");
    private readonly Option<string> _parent = Text("--parent", "The node, in the scheme or in the archive, that the SIPs go below.", "id");
    private readonly Option<string[]> _templates =
        Texts("--template", "Describe with a template: ead2002 (the default), ead3, dc, none, or your own. Can be repeated.", "id or file");
    private readonly Option<string> _templateSchema = Text("--template-schema", "The XML schema for your own template.", "file");
    private readonly Option<string> _metadataFile = Text("--metadata-file", "Describe all with this file.", "file");
    private readonly Option<string> _metadataPattern = Text("--metadata-pattern", "Describe each with the matching files in its folder.", "pattern");
    private readonly Option<string> _metadataFolder = Text("--metadata-folder", "Describe each with the file of its name in this folder.", "folder");
    private readonly Option<string[]> _variables =
        Texts("--var", "A project variable, which fills the field of that name wherever it is empty. Can be repeated.", "name=value");
    private readonly Option<string[]> _fields = Texts("--set", "Set a field on every SIP. Can be repeated.", "name=value");
    private readonly Option<string> _sheet = Text("--csv", "Set fields from a spreadsheet saved as CSV.", "file");
    private readonly Option<string> _sheetEncoding = Text("--csv-encoding", "Its code page, if it is not UTF-8 or UTF-16.", "name");
    private readonly Option<string[]> _ignore = Texts("--ignore", "Leave out names that match, such as regex:\\..* or *.tmp. Can be repeated.", "pattern");
    private readonly Option<bool> _keepLitter = Flag("--keep-litter", "Keep Thumbs.db, .DS_Store and the like.");
    private readonly Option<bool> _jumpFolder = Flag("--jump-folder", "Leave a selected folder's own name out of the paths, even if it has subfolders.");
    private readonly Option<string[]> _representations =
        Texts("--representation", "Move the files that match into a representation of that name. Can be repeated.", "name=pattern");
    private readonly Option<string[]> _documentation = Texts("--documentation", "Add a file or folder to the documentation of every SIP. Can be repeated.", "path");
    private readonly Option<string> _prefix = Text("--prefix", "Start the name of each zip with this.");
    private readonly Option<string> _inventory = Text("--inventory", "List all packed files as CSV.", "file");
    private readonly Option<bool> _noNodes = Flag("--no-nodes", "Make no packages for the nodes of the scheme.");

    public IEnumerable<Symbol> All =>
    [
        _sources, _rule, _format, _out, _project, _scheme, _parent, _templates, _templateSchema, _metadataFile, _metadataPattern, _metadataFolder,
        _variables, _fields, _sheet, _sheetEncoding, _ignore, _keepLitter, _jumpFolder, _representations, _documentation, _prefix, _inventory, _noNodes,
    ];

    public SipProject MakeProject(Invocation run)
    {
        var project = Configure(run, Open(run));
        if (run.Get(_scheme) is { } scheme)
            project = project.AddNodes(RodaScheme.Read(scheme).Where(node => project.Scheme.Find(node.Id) is null));
        if (run.Get(_sources) is { Length: > 0 } sources)
            project = Map(run, project, sources);
        return Enrich(run, project);
    }

    private static IEnumerable<KeyValuePair<string, string>> Pairs(Invocation run, Option<string[]> option) => (run.Get(option) ?? []).Select(pair =>
        pair.Split('=', 2) is [{ Length: > 0 } name, var value]
            ? KeyValuePair.Create(name, value)
            : throw new UsageException($"{option.Name} takes {option.HelpName}, not '{pair}'."));

    private SipProject Open(Invocation run)
    {
        if (run.Get(_project) is { } saved)
            return ProjectFile.Load(saved);
        if (run.Get(_sources) is not { Length: > 0 } && run.Get(_scheme) is null)
            throw new UsageException("Name the files and folders to make SIPs of, or a --project to replay.");
        return run.Get(_out) is { } folder && SipExport.SeedOfEarlierExport(folder) is { } seed ? new SipProject { Seed = seed } : new SipProject();
    }

    private SipProject Configure(Invocation run, SipProject project) => project with
    {
        Variables = project.Variables.SetItems(Pairs(run, _variables)),
        IgnoreRules = new IgnoreRules
        {
            IgnoresLitter = project.IgnoreRules.IgnoresLitter && !run.Get(_keepLitter),
            Patterns = [.. project.IgnoreRules.Patterns.Union(run.Get(_ignore) ?? [])],
        },
        Export = new ExportSettings
        {
            Format = run.Get(_format) is { } format ? Enum.Parse<SipFormat>(format, ignoreCase: true) : project.Export.Format,
            Folder = run.Get(_out) is { Length: > 0 } folder ? Path.GetFullPath(folder) : project.Export.Folder,
            Inventory = run.Get(_inventory) is { Length: > 0 } inventory ? Path.GetFullPath(inventory) : project.Export.Inventory,
            Prefix = run.Get(_prefix) ?? project.Export.Prefix,
            IncludesNodes = project.Export.IncludesNodes && !run.Get(_noNodes),
        },
    };

    private SipProject Map(Invocation run, SipProject project, string[] sources)
    {
        var ids = new List<string>();
        foreach (var name in run.Get(_templates) ?? [])
        {
            var own = name == "none" || project.AllTemplates.Any(template => template.Id == name) || !File.Exists(name)
                ? null
                : MetadataTemplate.Load(name, run.Get(_templateSchema));
            project = own is null ? project : project.WithTemplate(own);
            ids.Add(own?.Id ?? name);
        }
        if (run.Get(_parent) is { } parent && run.Get(_scheme) is { } scheme && project.Scheme.Find(parent) is null)
            throw new UsageException($"{scheme} has no node with the id '{parent}'. 'dias sip scheme show' lists them.");
        var mapping = new Mapping(sources, Rules[run.Get(_rule) ?? "per-item"], ChooseMetadata(run, ids))
        {
            ParentId = run.Get(_parent),
            AlwaysJumpFolder = run.Get(_jumpFolder),
        };
        return mapping.ApplyTo(project);
    }

    private MetadataRule ChooseMetadata(Invocation run, List<string> templates) =>
        (templates, run.Get(_metadataFile), run.Get(_metadataPattern), run.Get(_metadataFolder)) switch
        {
            ([], null, null, null) => MetadataRule.FromTemplates("ead2002"),
            (["none"], null, null, null) => MetadataRule.None,
            (_, null, null, null) => MetadataRule.FromTemplates(templates),
            ([], { } file, null, null) => MetadataRule.SameFile(file),
            ([], null, { } pattern, null) => MetadataRule.FromDataFolder(pattern),
            ([], null, null, { } folder) => MetadataRule.FromFolder(folder),
            _ => throw new UsageException("Give only one of --template, --metadata-file, --metadata-pattern and --metadata-folder."),
        };

    private SipProject Enrich(Invocation run, SipProject project)
    {
        var sips = project.Nodes.Where(node => node.IsSip).Select(node => node.Id).ToList();
        foreach (var (name, pattern) in Pairs(run, _representations))
            project = project.MoveMatching(sips, pattern, name);
        if (run.Get(_documentation) is { Length: > 0 } documentation)
            project = project.AddDocumentation(sips, documentation);
        foreach (var (name, value) in Pairs(run, _fields))
            project = project.SetField(project.Nodes.Where(node => node.IsSip).Select(node => node.Id), name, value);
        return run.Get(_sheet) is { } sheet ? MetadataSheet.Apply(project, sheet, run.Get(_sheetEncoding)) : project;
    }
}
