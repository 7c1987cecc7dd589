using System.Diagnostics;

namespace Dias.Depot;

/// <summary>Holds all the reading of one job, on any number of threads, to a rate. It is also where that reading is cancelled.</summary>
internal sealed class Throttle(long? bytesPerSecond, CancellationToken cancellation)
{
    private readonly Lock _lock = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan _due;

    public static Throttle None => new(null, CancellationToken.None);

    public void Pass(int bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        if (bytesPerSecond is not { } rate)
            return;
        TimeSpan wait;
        lock (_lock)
        {
            // Idle time earns a second's credit at most, so that no burst follows a pause.
            var now = Stopwatch.GetElapsedTime(_started);
            _due = TimeSpan.FromSeconds(Math.Max(_due.TotalSeconds, now.TotalSeconds - 1) + (double)bytes / rate);
            wait = _due - now;
        }
        if (wait > TimeSpan.Zero)
            cancellation.WaitHandle.WaitOne(wait);
    }
}
