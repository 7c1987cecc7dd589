using Microsoft.AspNetCore.Components;

namespace Dias.Web.Components.Shared;

/// <summary>A page, or a part that fetches all its own data. It loads anew whenever anything on the page has changed the depot.</summary>
public abstract class DepotView : DepotComponent, IDisposable
{
    private bool _isGone;

    public virtual void Dispose()
    {
        _isGone = true;
        Views.Remove(this);
        GC.SuppressFinalize(this);
    }

    internal async Task RefreshAsync()
    {
        try
        {
            await ReloadAsync();
        }
        catch (Exception e) when (e is not NavigationException)
        {
            if (!_isGone)
                await DispatchExceptionAsync(e);
        }
    }

    protected override void OnInitialized()
    {
        if (!_isGone)
            Views.Add(this);
    }
}

/// <summary>The views on one open page.</summary>
internal sealed class OpenViews
{
    private readonly List<DepotView> _views = [];

    /// <summary>For what lies outside the page, such as its frame.</summary>
    public event Action? Reloaded;

    public void Add(DepotView view) => _views.Add(view);

    public void Remove(DepotView view) => _views.Remove(view);

    /// <summary>The outermost first, since it may remove those inside it.</summary>
    public async Task ReloadAsync()
    {
        foreach (var view in _views.ToList().Where(_views.Contains))
            await view.RefreshAsync();
        Reloaded?.Invoke();
    }
}
