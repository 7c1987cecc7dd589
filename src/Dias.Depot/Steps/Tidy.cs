using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Clean-up that runs when a step ends.</summary>
internal sealed class Tidy(Action tidy) : IDisposable
{
    /// <summary>
    /// For work that follows a result or a failure, and must not replace it. What it leaves undone is harmless, and a
    /// later sweep does it.
    /// </summary>
    public static void Quietly(Action work)
    {
        try
        {
            work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or DbException or DbUpdateException or InvalidOperationException or RefusedException)
        {
            System.Diagnostics.Trace.TraceWarning($"Clean-up was put off: {e.Message}");
        }
    }

    public void Dispose() => tidy();
}
