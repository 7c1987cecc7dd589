using Dias.Web.Localisation;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;

namespace Dias.Web.Components.Shared;

/// <summary>A part of a page that reads from the depot or acts on it. It loads whenever its parent gives it parameters.</summary>
public abstract class DepotComponent : ComponentBase
{
    private static readonly TimeSpan EditPatience = TimeSpan.FromSeconds(20);

    /// <summary>Looked up anew before each action, and whenever a <see cref="DepotView"/> loads.</summary>
    internal Caller Caller { get; private set; } = null!;

    internal DateTime Now => Depot.Options.Clock.GetUtcNow().UtcDateTime;

    [Inject]
    internal DiasDepot Depot { get; set; } = null!;

    [Inject]
    internal Jobs Jobs { get; set; } = null!;

    [Inject]
    internal Feedback Feedback { get; set; } = null!;

    [Inject]
    internal OpenViews Views { get; set; } = null!;

    [Inject]
    internal NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private CurrentUser User { get; set; } = null!;

    [CascadingParameter]
    private Task<AuthenticationState> Session { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        Caller = this is DepotView ? await User.CallerAsync() : UserClaims.ToCaller((await Session).User);
        // Loading before the first drawing spares every component a state without data.
        await LoadAsync();
        await base.SetParametersAsync(ParameterView.Empty);
    }

    /// <summary>For quick reads from the catalogue. A refusal is shown in place of the page.</summary>
    protected virtual void Load()
    {
    }

    protected virtual Task LoadAsync()
    {
        Load();
        return Task.CompletedTask;
    }

    protected async Task ReloadAsync()
    {
        await CheckCallerAsync();
        await LoadAsync();
        StateHasChanged();
    }

    /// <summary>Runs a short operation, says <paramref name="done"/>, and reloads the page. Call it from a button, which shows a refusal.</summary>
    protected Task DoAsync(string done, Action operation) => ChangeAsync(done, () => Task.Run(operation));

    /// <summary>As <see cref="DoAsync"/>, for the server's own services.</summary>
    protected async Task ChangeAsync(string? done, Func<Task> operation)
    {
        await CheckCallerAsync();
        await operation();
        if (done is not null)
            Feedback.Done(done);
        await Views.ReloadAsync();
    }

    /// <summary>Makes a small document, and hands it to the browser to save.</summary>
    protected Task SaveAsync(Func<ReportFile> make) => ChangeAsync(null, async () =>
    {
        var file = await Task.Run(make);
        await Feedback.SaveAsync(file.Name, file.Bytes);
    });

    /// <summary>Starts long work. A <c>JobWatch</c> or <c>JobList</c> on the page shows how it goes.</summary>
    internal Task StartAsync(JobOrder order) => ChangeAsync(null, () => Jobs.StartAsync(Caller, order));

    /// <summary>As <see cref="DoAsync"/>, for an edit that is mostly quick, but writes to storage or removes files and so runs as a job.</summary>
    internal Task EditAsync(string done, JobOrder order) => ChangeAsync(null, async () =>
    {
        var job = await Jobs.RunAsync(Caller, order, EditPatience);
        if (job.State == JobState.Succeeded)
            Feedback.Done(done);
        else if (job.Error is { } error)
            Feedback.Failed(Problem.Unexpected() with { Message = error });
        else
            Feedback.Inform(Texts.T["This takes a while. The page Jobs shows how it goes."]);
    });

    private async Task CheckCallerAsync() => Caller = await User.CallerAsync();
}
