using System.IO.Hashing;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>
/// Finds empty and repeated keys in bounded memory. Keys that rise from row to row need no more than the first pass.
/// Others are told apart by a 128-bit hash in further passes, each of which takes its share of them.
/// </summary>
internal sealed class KeyTest(StudyTable table, FaultLog log, int mostInMemory = 3_000_000)
{
    private readonly (int Index, DataType Type)[] _columns = [.. table.Key.Select(name => (table.IndexOf(name), table.Find(name)!.Type))];
    private readonly TextRow _scratch = new();
    private TextRow _key = new();
    private TextRow _previous = new();
    private bool _rises = true;
    private long _count;

    /// <summary>Takes the row that <paramref name="lines"/> stands on.</summary>
    public void Add(DataLines lines)
    {
        if (_columns.Length == 0)
            return;
        if (!ReadKey(lines))
        {
            log.Report(OrderChecks.KeyValues, $"The key ({string.Join(' ', table.Key)}) has an empty value.", lines.Number);
            return;
        }
        _rises &= _count++ == 0 || Rises();
        (_key, _previous) = (_previous, _key);
    }

    public void FindRepeats(PackageFile file, CancellationToken cancellation)
    {
        if (_rises)
            return;
        var passes = (ulong)((_count + mostInMemory - 1) / mostInMemory);
        var seen = new HashSet<UInt128>((int)(_count / (long)passes * 101 / 100));
        for (var pass = 0UL; pass < passes; pass++, seen.Clear())
        {
            using var lines = new DataLines(file);
            while (!log.IsFull && lines.Next())
            {
                cancellation.ThrowIfCancellationRequested();
                if (lines.Number == 1 || lines.FieldCount != table.Variables.Count || !ReadKey(lines))
                    continue;
                if (Hash() is var hash && (ulong)hash % passes == pass && !seen.Add(hash))
                    log.Report(OrderChecks.KeyValues, $"An earlier row also has the key {ShownKey()}.", lines.Number);
            }
        }
        if (log.IsFull)
            log.EndEarly();
    }

    /// <summary>Equal values get equal bytes, however they are spelled. False if one is empty.</summary>
    private bool ReadKey(DataLines lines)
    {
        _key.Clear();
        foreach (var (index, type) in _columns)
        {
            _scratch.Clear().AddCanonical(type, lines.Value(index));
            if (_scratch[0].IsEmpty)
                return false;
            _key.Add(type is DataType.Decimal or DataType.Timestamp ? Spelling.WithoutTrailingZeros(_scratch[0]) : _scratch[0]);
        }
        return true;
    }

    /// <summary>By length and then by bytes, which is also the order of positive integers.</summary>
    private bool Rises()
    {
        for (var i = 0; i < _columns.Length; i++)
        {
            var order = _key[i].Length != _previous[i].Length ? _key[i].Length - _previous[i].Length : _key[i].SequenceCompareTo(_previous[i]);
            if (order != 0)
                return order > 0;
        }
        return false;
    }

    private string ShownKey() => string.Join(' ', _columns.Select((_, i) => Characters.Show(_key[i])));

    private UInt128 Hash()
    {
        // The lengths go into the seed, so that 1;23 and 12;3 differ.
        var seed = 0L;
        for (var i = 0; i < _columns.Length; i++)
            seed = unchecked(seed * 1_000_003 + _key[i].Length);
        return XxHash128.HashToUInt128(_key.Bytes, seed);
    }
}
