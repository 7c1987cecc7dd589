using Dias.SipBuilder;
using Microsoft.AspNetCore.Components;

namespace Dias.Workbench.Building;

/// <summary>A part of the builder's pages. The project comes down as a parameter, so that it always agrees with the part's other parameters.</summary>
public abstract class BuilderPart : ComponentBase
{
    [Parameter, EditorRequired]
    public SipProject Project { get; set; } = null!;

    [Inject]
    internal BuilderView View { get; set; } = null!;

    [Inject]
    internal Feedback Feedback { get; set; } = null!;

    /// <summary>For a key or a drop. Buttons and dialogs show a refusal themselves.</summary>
    protected async Task AttemptAsync(Action action)
    {
        if (await Feedback.AttemptAsync(() => InvokeAsync(action)) is { } problem)
            Feedback.Failed(problem);
    }
}
