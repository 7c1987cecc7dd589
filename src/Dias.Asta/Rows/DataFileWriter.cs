using System.Runtime.CompilerServices;
using System.Text;

namespace Dias.Asta;

/// <summary>Writes a data file as 9.G has it, with CRLF and no byte order mark.</summary>
internal sealed class DataFileWriter
{
    private readonly ByteWriter _out;
    private bool _inRow;

    /// <param name="stream">Stays open.</param>
    /// <param name="names">The header, which is written as it is given.</param>
    public DataFileWriter(Stream stream, IEnumerable<string> names)
    {
        _out = new ByteWriter(stream);
        _out.Write(Encoding.UTF8.GetBytes(string.Join(';', names) + "\r\n"));
    }

    /// <summary>A value that cannot hold a separator or a quote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Plain(ReadOnlySpan<byte> value)
    {
        if (_inRow)
            _out.Write((byte)';');
        _inRow = true;
        _out.Write(value);
    }

    /// <summary>Any value without a line break.</summary>
    public void Text(ReadOnlySpan<byte> value)
    {
        if (!value.ContainsAny((byte)';', (byte)'"'))
        {
            Plain(value);
            return;
        }
        Plain("\""u8);
        for (int quote; (quote = value.IndexOf((byte)'"')) >= 0; value = value[(quote + 1)..])
        {
            _out.Write(value[..(quote + 1)]);
            _out.Write((byte)'"');
        }
        _out.Write(value);
        _out.Write((byte)'"');
    }

    /// <summary>A row of one missing value gets a space, since programs pass over empty lines.</summary>
    public void EndRow(TextRow row)
    {
        _out.Write(row is { Count: 1, Bytes.IsEmpty: true } ? " \r\n"u8 : "\r\n"u8);
        _inRow = false;
    }

    public void Flush() => _out.Flush();
}
