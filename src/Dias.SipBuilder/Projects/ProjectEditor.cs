namespace Dias.SipBuilder;

/// <summary>A project that is being worked on, with undo and redo. It is for one thread at a time.</summary>
public sealed class ProjectEditor(SipProject project)
{
    private const int MostSteps = 200;

    private readonly List<(string Name, SipProject Before)> _done = [];
    private readonly Stack<(string Name, SipProject After)> _undone = new();

    public event EventHandler? Changed;

    public SipProject Project { get; private set; } = project;

    /// <summary>The sources as the project now stands.</summary>
    public SourceTree Sources { get; private set; } = new(project);

    /// <summary>The name of the edit that <see cref="Undo"/> would take back, or null.</summary>
    public string? NextUndo => _done is [.., var last] ? last.Name : null;

    public string? NextRedo => _undone.TryPeek(out var next) ? next.Name : null;

    /// <summary>Makes an edit as one step. If it throws, nothing has changed.</summary>
    public void Edit(string name, Func<SipProject, SipProject> edit)
    {
        var edited = edit(Project);
        if (_done.Count == MostSteps)
            _done.RemoveAt(0);
        _done.Add((name, Project));
        _undone.Clear();
        Show(edited);
    }

    public void Undo()
    {
        if (_done is not [.., var (name, before)])
            throw new ProjectException("There is nothing to undo.");
        _done.RemoveAt(_done.Count - 1);
        _undone.Push((name, Project));
        Show(before);
    }

    public void Redo()
    {
        if (!_undone.TryPop(out var step))
            throw new ProjectException("There is nothing to redo.");
        _done.Add((step.Name, Project));
        Show(step.After);
    }

    /// <summary>Forgets the folders that have been listed, so that changes on disk show.</summary>
    public void Refresh() => Show(Project);

    private void Show(SipProject shown)
    {
        (Project, Sources) = (shown, new SourceTree(shown));
        Changed?.Invoke(this, EventArgs.Empty);
    }
}
