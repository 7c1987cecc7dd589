using Dias.Asta;

namespace Dias.Workbench.Asta;

/// <summary>Work that runs off the pages' thread, one piece at a time, and keeps its outcome until it is started again or cleared.</summary>
public sealed class Work<TResult> : IProgress<AstaProgress>, IAsyncDisposable
    where TResult : class
{
    private CancellationTokenSource _cancellation = new();
    private Task<TResult>? _task;

    public bool IsRunning => _task is { IsCompleted: false };

    public AstaProgress? Progress { get; private set; }

    public TResult? Result => _task is { IsCompletedSuccessfully: true } done ? done.Result : null;

    public Exception? Failure => _task?.Exception?.InnerException;

    public bool WasCancelled => _task is { IsCanceled: true };

    /// <summary>While it runs, a second start is dropped, as a double click or a second window would give.</summary>
    public void Start(Func<IProgress<AstaProgress>, CancellationToken, TResult> work)
    {
        if (IsRunning)
            return;
        _cancellation.Dispose();
        (_cancellation, Progress) = (new CancellationTokenSource(), null);
        var cancellation = _cancellation.Token;
        _task = Task.Run(() => Run(work, cancellation), cancellation);
    }

    /// <summary>It counts as running until it has stopped and cleared up.</summary>
    public void Cancel() => _cancellation.Cancel();

    /// <summary>Forgets the outcome. Work that runs is left alone.</summary>
    public void Clear() => _task = IsRunning ? _task : null;

    /// <summary>Cancels and waits, so that a workbench that is stopped leaves no half package.</summary>
    public async ValueTask DisposeAsync()
    {
        await _cancellation.CancelAsync();
        if (_task is Task task)
            await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    void IProgress<AstaProgress>.Report(AstaProgress value) => Progress = value;

    private TResult Run(Func<IProgress<AstaProgress>, CancellationToken, TResult> work, CancellationToken cancellation)
    {
        try
        {
            return work(this, cancellation);
        }
        catch (Exception e) when (cancellation.IsCancellationRequested && e is OperationCanceledException or AggregateException)
        {
            // Work on several cores is stopped through tokens of its own, which the task would take for a failure.
            throw new OperationCanceledException(cancellation);
        }
    }
}
