using Dias.SipBuilder;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Building;

/// <summary>Which tree's selection is being dragged.</summary>
internal enum Dragged
{
    Nothing,
    Sources,
    Nodes,
    Content,
}

/// <summary>The open project as one tab of the browser shows it: what is open, selected and dragged. It catches up with other tabs when it acts.</summary>
internal sealed class BuilderView
{
    private readonly Dictionary<string, string> _unreadable = [];
    private Dragged _dragged;

    public BuilderView(OpenProject open)
    {
        (Open, Project) = (open, open.Project);
        Disk = new SourceTree(Project);
        Sources = new(entry => entry.Path, folder => folder is null ? Disk.Roots : Children(folder.Path), entry => entry.IsFolder);
        Scheme = new(node => node.Id, parent => Project.Scheme.ChildrenOf(parent?.Id), node => Project.Scheme.ChildrenOf(node.Id).Any());
    }

    public event Action? Changed;

    public OpenProject Open { get; }

    public SipProject Project { get; private set; }

    public SourceTree Disk { get; private set; }

    public TreeModel<SourceEntry> Sources { get; }

    public TreeModel<SipNode> Scheme { get; }

    public IReadOnlyList<string> SelectedPaths => [.. Sources.Selection.Select(entry => entry.Path)];

    public IReadOnlyList<string> SelectedIds => [.. Scheme.Selection.Select(node => node.Id)];

    /// <summary>The selected node, or the one that the selected SIP lies in. New nodes and SIPs go there.</summary>
    public string? Place => Scheme.Selection is [var only] ? only.IsSip ? only.ParentId : only.Id : null;

    /// <summary>What a folder holds. One that cannot be read is empty, and has a <see cref="FaultOf"/>.</summary>
    public IReadOnlyList<SourceEntry> Children(string folder)
    {
        try
        {
            return Disk.Children(folder);
        }
        catch (BadPackageException e)
        {
            _unreadable[folder] = e.Finding.Message;
            return [];
        }
    }

    public string? FaultOf(SourceEntry entry) => entry.Problem?.Message ?? _unreadable.GetValueOrDefault(entry.Path);

    public void Drag(Dragged dragged) => _dragged = dragged;

    public Dragged Drop() => Interlocked.Exchange(ref _dragged, Dragged.Nothing);

    /// <param name="name">What Undo calls it.</param>
    /// <param name="edit">If it throws, nothing has changed.</param>
    public void Edit(string name, Func<SipProject, SipProject> edit) => Do(() => Open.Edit(name, edit));

    public void Do(Action action)
    {
        Plainly.Do(action);
        CatchUp();
    }

    /// <summary>Opens the nodes above a node, and selects it.</summary>
    public void Reveal(string? id)
    {
        if (Project.Scheme.Find(id) is not { } node)
            return;
        Scheme.Open(Project.Scheme.AncestorsOf(node));
        Scheme.SelectOnly(id);
        Redraw();
    }

    public void ReadDiskAgain()
    {
        _unreadable.Clear();
        Disk = new SourceTree(Project);
        CatchUp();
    }

    public void CatchUp()
    {
        Project = Open.Project;
        Disk = Disk.For(Project);
        Sources.Rebuild();
        Scheme.Rebuild();
        Redraw();
    }

    public void Redraw() => Changed?.Invoke();
}
