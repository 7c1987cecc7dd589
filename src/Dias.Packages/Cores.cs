using System.Runtime.ExceptionServices;

namespace Dias.Packages;

/// <summary>Parallel work that fails with the exception that was thrown, where <see cref="Parallel"/> would wrap it.</summary>
public static class Cores
{
    public static void ForEach<T>(IReadOnlyList<T> items, Action<T> work, CancellationToken cancellation = default) => For(items.Count, i => work(items[i]), cancellation);

    /// <summary>Calls <paramref name="work"/> with each number from 0 and below <paramref name="count"/>.</summary>
    public static void For(int count, Action<int> work, CancellationToken cancellation = default)
    {
        // Workers take the next few items in order, which keeps each one's reading sequential and balances files of unequal size.
        var (next, batch) = (0, Math.Clamp(count / 1000, 1, 128));
        var failed = false;
        void Work()
        {
            try
            {
                for (int start; !failed && (start = Interlocked.Add(ref next, batch) - batch) < count;)
                {
                    for (var i = start; i < Math.Min(start + batch, count); i++)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        work(i);
                    }
                }
            }
            catch
            {
                failed = true;
                throw;
            }
        }
        Together([.. Enumerable.Repeat(Work, Math.Clamp(count, 1, Environment.ProcessorCount))]);
    }

    /// <summary>Runs the steps side by side. Returns or throws only when all have ended.</summary>
    public static void Together(params Action[] steps)
    {
        var failures = new Exception?[steps.Length];
        void Run(int i)
        {
            try
            {
                steps[i]();
            }
            catch (Exception e)
            {
                failures[i] = e;
            }
        }
        // The steps block on disks, so they get threads of their own instead of starving the pool.
        var threads = Enumerable.Range(1, steps.Length - 1).Select(i => new Thread(() => Run(i)) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        Run(0);
        threads.ForEach(thread => thread.Join());
        if (failures.OfType<Exception>().OrderBy(e => e is OperationCanceledException).FirstOrDefault() is { } failure)
            ExceptionDispatchInfo.Throw(failure);
    }
}
