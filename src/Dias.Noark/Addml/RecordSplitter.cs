namespace Dias.Noark;

/// <summary>Cuts a text into records and fields, through a window that holds little more than one record.</summary>
internal sealed class RecordSplitter(TextReader text, IReadOnlyDictionary<char, char> substitutes)
{
    /// <summary>In characters. It bounds memory when a separator is declared wrongly or a quote is never closed.</summary>
    public const int LongestRecord = 1 << 24;

    private char[] _buffer = new char[1 << 16];
    private int _start, _end;
    private bool _isAtEnd;

    /// <summary>How many characters have been taken.</summary>
    public long Characters { get; private set; }

    /// <summary>The line that the next character is on.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>At least <paramref name="count"/> of the coming characters, or all that are left. Valid until the next call.</summary>
    public ReadOnlySpan<char> Peek(int count)
    {
        if (_end - _start < count && !_isAtEnd)
            Fill(count);
        return _buffer.AsSpan(_start.._end);
    }

    /// <summary>Takes that many characters, or all that are left.</summary>
    public ReadOnlySpan<char> Take(int count)
    {
        var ahead = Peek(count);
        var taken = ahead[..Math.Min(count, ahead.Length)];
        _start += taken.Length;
        Characters += taken.Length;
        Line += taken.Count('\n');
        return taken;
    }

    /// <summary>Takes a record and its separator. The last record needs none.</summary>
    /// <param name="fields">Gets the fields without their quotes, or the whole record if the type has no field separator.</param>
    /// <param name="length">The record's characters, without the separator.</param>
    /// <returns>False, with nothing taken, if the record has no end: it is too long, or a quote is never closed.</returns>
    public bool TakeSeparated(FileType type, List<string> fields, out int length)
    {
        for (var wanted = 1; ; wanted = (_end - _start) * 2)
        {
            var ahead = Peek(wanted);
            fields.Clear();
            length = Split(ahead, type, fields);
            if (length >= 0 && (length < ahead.Length || _isAtEnd))
            {
                Take(length + type.RecordSeparator!.Length);
                return true;
            }
            if (_isAtEnd || ahead.Length >= LongestRecord)
                return false;
        }
    }

    /// <returns>Where the record ends, or -1 if the text ends inside quotes.</returns>
    private static int Split(ReadOnlySpan<char> text, FileType type, List<string> fields)
    {
        for (var position = 0; ; position += type.FieldSeparator!.Length)
        {
            var quoted = "";
            if (type.Quote is { } quote && text[position..].StartsWith(quote) && !Unquote(text, quote, ref position, out quoted))
                return -1;
            var rest = text[position..];
            var (length, endsRecord) = NextSeparator(rest, type.RecordSeparator!, type.FieldSeparator);
            fields.Add(string.Concat(quoted, rest[..length]));
            position += length;
            if (endsRecord)
                return position;
        }
    }

    private static (int Index, bool EndsRecord) NextSeparator(ReadOnlySpan<char> text, string ofRecord, string? ofField)
    {
        for (var index = 0; text[index..].IndexOfAny(ofRecord[0], (ofField ?? ofRecord)[0]) is >= 0 and var next; index++)
        {
            index += next;
            if (text[index..].StartsWith(ofRecord))
                return (index, true);
            if (ofField is not null && text[index..].StartsWith(ofField))
                return (index, false);
        }
        return (text.Length, true);
    }

    // Inside quotes, separators are text and a doubled quote is one quote.
    private static bool Unquote(ReadOnlySpan<char> text, string quote, ref int position, out string value)
    {
        var start = position + quote.Length;
        for (position = start; text[position..].IndexOf(quote) is >= 0 and var next; position += quote.Length)
        {
            position += next + quote.Length;
            if (!text[position..].StartsWith(quote))
            {
                value = text[start..(position - quote.Length)].ToString().Replace(quote + quote, quote, StringComparison.Ordinal);
                return true;
            }
        }
        value = "";
        return false;
    }

    private void Fill(int count)
    {
        var target = count > _buffer.Length ? new char[count] : _buffer;
        _buffer.AsSpan(_start.._end).CopyTo(target);
        (_buffer, _start, _end) = (target, 0, _end - _start);
        var fresh = _buffer.AsSpan(_end, text.ReadBlock(_buffer.AsSpan(_end)));
        _end += fresh.Length;
        _isAtEnd = _end < _buffer.Length;
        for (var i = 0; substitutes.Count > 0 && i < fresh.Length; i++)
            fresh[i] = substitutes.GetValueOrDefault(fresh[i], fresh[i]);
    }
}
