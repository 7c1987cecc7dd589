using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Dias.Asta;

/// <summary>Reads rows on a thread of its own, a few batches ahead. What the source throws is thrown after its last whole batch.</summary>
internal sealed class RowsAhead : IRowSource
{
    private const int Batches = 4;
    private const int BatchBytes = 1 << 19;

    private readonly BlockingCollection<Batch> _filled = [];
    private readonly BlockingCollection<Batch> _free = [];
    private readonly CancellationToken _cancellation;
    private readonly Thread _thread;
    private ExceptionDispatchInfo? _failure;
    private volatile bool _stopped;
    private Batch? _current;
    private int _next;

    public RowsAhead(Func<IRowSource> open, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        for (var i = 0; i < Batches; i++)
            _free.Add(new Batch(), CancellationToken.None);
        _thread = new Thread(() => Fill(open)) { IsBackground = true };
        _thread.Start();
    }

    public TextRow? Next()
    {
        while (_current is null || _next == _current.Count)
        {
            if (_current is not null)
                _free.Add(_current, CancellationToken.None);
            _next = 0;
            if (!_filled.TryTake(out _current, Timeout.Infinite, _cancellation))
            {
                _failure?.Throw();
                return null;
            }
        }
        return _current.Rows[_next++];
    }

    public void Dispose()
    {
        _stopped = true;
        _free.CompleteAdding();
        _thread.Join();
        _free.Dispose();
        _filled.Dispose();
    }

    private void Fill(Func<IRowSource> open)
    {
        try
        {
            using var source = open();
            for (var more = true; more && !_stopped && _free.TryTake(out var batch, Timeout.Infinite);)
            {
                more = batch.Fill(source);
                _filled.Add(batch);
            }
        }
        catch (Exception e)
        {
            _failure = ExceptionDispatchInfo.Capture(e);
        }
        finally
        {
            _filled.CompleteAdding();
        }
    }

    private sealed class Batch
    {
        public List<TextRow> Rows { get; } = [];

        public int Count { get; private set; }

        /// <returns>False when the source has ended.</returns>
        public bool Fill(IRowSource source)
        {
            // Rows beyond the last filling are let go, so that a rare long value does not stay in memory.
            Rows.RemoveRange(Count, Rows.Count - Count);
            Count = 0;
            for (var bytes = 0; bytes < BatchBytes; bytes += Rows[Count++].Capacity)
            {
                if (source.Next() is not { } row)
                    return false;
                if (Count == Rows.Count)
                    Rows.Add(new TextRow());
                else if (Rows[Count].Capacity > BatchBytes)
                    Rows[Count] = new TextRow();
                Rows[Count].CopyFrom(row);
            }
            return true;
        }
    }
}
