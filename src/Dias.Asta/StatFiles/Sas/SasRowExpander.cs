namespace Dias.Asta.StatFiles;

/// <summary>Unpacks one row that SAS compressed. Each method says whether the bytes gave exactly one row.</summary>
internal ref struct SasRowExpander(ReadOnlySpan<byte> packed, Span<byte> row)
{
    private readonly Span<byte> _row = row;
    private ReadOnlySpan<byte> _packed = packed;
    private int _written;
    private bool _failed;

    /// <summary>COMPRESS=CHAR: half of a byte is a command, and the other half the start of its count.</summary>
    public bool RunLengths()
    {
        while (!_packed.IsEmpty && !_failed)
        {
            var (command, count) = Math.DivRem(Next(), 16);
            var fits = command switch
            {
                0 or 1 => Copy((command * 4096) + (count * 256) + Next() + 64),
                2 => Copy(count + 96),
                4 => Repeat((count * 256) + Next() + 18, Next()),
                5 or 6 or 7 => Repeat((count * 256) + Next() + 17, "@ \0"[command - 5]),
                >= 8 and <= 11 => Copy(((command - 8) * 16) + count + 1),
                12 => Repeat(count + 3, Next()),
                >= 13 => Repeat(count + 2, "@ \0"[command - 13]),
                _ => false,
            };
            _failed |= !fits;
        }
        return !_failed && _written == _row.Length;
    }

    /// <summary>COMPRESS=BINARY (Ross Data Compression): sixteen bits tell which of the next sixteen items are commands, and not plain bytes.</summary>
    public bool Ross()
    {
        for (int bit = 0, commands = 0; !_packed.IsEmpty && !_failed && _written < _row.Length; bit >>= 1)
        {
            if (bit == 0)
                (commands, bit) = ((Next() << 8) | Next(), 0x8000);
            var fits = (commands & bit) == 0 ? Copy(1) : RossCommand();
            _failed |= !fits;
        }
        return !_failed && _written == _row.Length;
    }

    private bool RossCommand()
    {
        var (command, count) = Math.DivRem(Next(), 16);
        return command switch
        {
            0 => Repeat(count + 3, Next()),
            1 => Repeat(count + (Next() * 16) + 19, Next()),
            2 => CopyEarlier(count + (Next() * 16) + 3, Next() + 16),
            _ => CopyEarlier(count + (Next() * 16) + 3, command),
        };
    }

    private int Next()
    {
        if (_packed.IsEmpty)
        {
            _failed = true;
            return 0;
        }
        var next = _packed[0];
        _packed = _packed[1..];
        return next;
    }

    private bool Copy(int count)
    {
        if (count > _packed.Length || count > _row.Length - _written)
            return false;
        _packed[..count].CopyTo(_row[_written..]);
        _packed = _packed[count..];
        _written += count;
        return true;
    }

    private bool Repeat(int count, int value)
    {
        if (count > _row.Length - _written)
            return false;
        _row.Slice(_written, count).Fill((byte)value);
        _written += count;
        return true;
    }

    private bool CopyEarlier(int distance, int count)
    {
        if (distance > _written || count > _row.Length - _written)
            return false;
        for (var end = _written + count; _written < end; _written++)
            _row[_written] = _row[_written - distance];
        return true;
    }
}
