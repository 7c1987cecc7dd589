using Dias.SipBuilder;

namespace Dias.Workbench.Building;

/// <summary>The one project that the workbench has open. All tabs of the browser work on it, in turn.</summary>
[WorkbenchState]
internal sealed class OpenProject
{
    private readonly Lock _turn = new();
    private ProjectEditor _editor = new(new SipProject());
    private SipProject _saved;

    public OpenProject() => _saved = Project;

    public SipProject Project => _editor.Project;

    /// <summary>Null until it has been saved.</summary>
    public string? File { get; private set; }

    public bool HasUnsavedWork => !ReferenceEquals(Project, _saved);

    public string? NextUndo => InTurn(() => _editor.NextUndo);

    public string? NextRedo => InTurn(() => _editor.NextRedo);

    public void Edit(string name, Func<SipProject, SipProject> edit) => InTurn(() => _editor.Edit(name, edit));

    public void Undo() => InTurn(() => _editor.Undo());

    public void Redo() => InTurn(() => _editor.Redo());

    /// <param name="file">Null for a new project.</param>
    public void Open(string? file) => InTurn(() =>
    {
        _editor = new ProjectEditor(file is null ? new SipProject() : ProjectFile.Load(file));
        (_saved, File) = (Project, file);
    });

    public void Save(string file) => InTurn(() =>
    {
        ProjectFile.Save(Project, file);
        (_saved, File) = (Project, file);
    });

    private void InTurn(Action action)
    {
        lock (_turn)
            action();
    }

    private string? InTurn(Func<string?> read)
    {
        lock (_turn)
            return read();
    }
}
