using Dias.Workbench.Controls;

namespace Dias.Workbench.Delivering;

/// <summary>A run at one moment.</summary>
/// <param name="Results">Those so far, in order.</param>
/// <param name="Total">Zero until it is known.</param>
/// <param name="Part">How far the next result has come, from 0 to 1.</param>
/// <param name="IsRunning">It has not ended.</param>
/// <param name="WasStopped">The user ended it early.</param>
/// <param name="Failure">What else ended it early.</param>
public sealed record RunState<TResult>(IReadOnlyList<TResult> Results, int Total, double Part, bool IsRunning, bool WasStopped, Exception? Failure);

/// <summary>Long work on many packages. It goes on when its page is left, and stops with the workbench.</summary>
internal abstract class BulkRun<TResult> : IAsyncDisposable
{
    private readonly Lock _turn = new();
    private List<TResult> _results = [];
    private CancellationTokenSource _stop = new();
    private Task? _work;

    /// <summary>Zero until it is known.</summary>
    protected int Total { get; set; }

    /// <summary>How far the next result has come, from 0 to 1.</summary>
    protected double Part { get; set; }

    /// <summary>Null before the first start.</summary>
    public RunState<TResult>? Look()
    {
        lock (_turn)
        {
            return _work?.Status is { } status
                ? new([.. _results], Total, Part, status < TaskStatus.RanToCompletion, status == TaskStatus.Canceled, _work.Exception?.InnerException)
                : null;
        }
    }

    public void Stop() => _stop.Cancel();

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await (_work ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    /// <param name="prepare">Runs at once, and only if no other run is under way.</param>
    /// <param name="work">Runs in the background.</param>
    protected void Start(Action prepare, Func<CancellationToken, Task> work)
    {
        lock (_turn)
        {
            if (_work is { IsCompleted: false })
                throw Plainly.Refusal(T["Wait for the work that is under way, or stop it."]);
            (_results, _stop, Total, Part) = ([], new CancellationTokenSource(), 0, 0);
            prepare();
            var stop = _stop.Token;
            _work = Task.Run(() => Plainly.DoAsync(() => work(stop)), stop);
        }
    }

    protected void Report(TResult result)
    {
        lock (_turn)
            _results.Add(result);
    }
}
