namespace Dias.Depot;

/// <summary>
/// The sole right to act on one thing, across threads, processes, and machines that share the depot's folder.
/// It is a file lock, so the system frees it when its holder dies.
/// </summary>
internal static class ObjectLock
{
    /// <summary>Null if someone else holds it.</summary>
    public static IDisposable? TryTake(DepotFolder folder, string name)
    {
        try
        {
            return new FileStream(Path.Combine(folder.Locks, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (IOException e) when (e.HResult is 11 or 35 || (e.HResult & 0xFFFF) == 32)
        {
            // EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows.
            return null;
        }
    }

    /// <summary>Null if it was not freed within <paramref name="patience"/>.</summary>
    public static IDisposable? Take(DepotFolder folder, string name, TimeSpan patience, CancellationToken cancellation = default)
    {
        for (var started = System.Diagnostics.Stopwatch.StartNew(); ; Thread.Sleep(20))
        {
            cancellation.ThrowIfCancellationRequested();
            if (TryTake(folder, name) is var taken && (taken is not null || started.Elapsed > patience))
                return taken;
        }
    }
}
