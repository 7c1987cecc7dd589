using Microsoft.AspNetCore.Components;

namespace Dias.Web.Components.Shared;

/// <summary>Calls back at intervals for as long as it is on a page. Asking, unlike listening, also sees what other machines do.</summary>
public sealed class Poll : ComponentBase, IDisposable
{
    private PeriodicTimer? _timer;

    [Parameter]
    public double Seconds { get; set; } = 2;

    [Parameter, EditorRequired]
    public EventCallback OnTick { get; set; }

    public void Dispose() => _timer?.Dispose();

    protected override void OnParametersSet()
    {
        if (_timer is not null && _timer.Period != TimeSpan.FromSeconds(Seconds))
            _timer.Period = TimeSpan.FromSeconds(Seconds);
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
            return;
        _timer = new PeriodicTimer(TimeSpan.FromSeconds(Seconds));
        while (await _timer.WaitForNextTickAsync())
            await OnTick.InvokeAsync();
    }
}
