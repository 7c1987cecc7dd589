using Dias.SipBuilder;
using Microsoft.AspNetCore.Components;

namespace Dias.Workbench.Building;

/// <summary>A page that is drawn anew whenever the project or a selection changes.</summary>
public abstract class ProjectPage : ComponentBase, IDisposable
{
    [Inject]
    internal BuilderView View { get; set; } = null!;

    protected SipProject Project => View.Project;

    public void Dispose()
    {
        View.Changed -= StateHasChanged;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        View.CatchUp();
        View.Changed += StateHasChanged;
    }
}
