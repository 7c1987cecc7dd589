using System.IO.Compression;
using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>The rows of a .zsav file: zlib blocks, which a table at the end of the file lists.</summary>
internal sealed class ZsavStream : ReadOnlyStream
{
    private const int EntryLength = 24;

    private readonly StatSource _source;
    private readonly ByteInput _input;
    private readonly List<(long Offset, int Length, int PackedLength)> _blocks = [];
    private ZLibStream? _block;
    private int _nextBlock;
    private int _leftInBlock;
    private long _position;

    public ZsavStream(StatSource source, ByteInput input)
    {
        (_source, _input) = (source, input);
        input.Place = "in its compressed rows";
        input.Skip(8);
        var (tableOffset, tableLength) = (input.Int64(), input.Int64());
        var offset = input.Position;
        input.Position = tableOffset;
        input.Skip(EntryLength - 4);
        for (var count = input.Count(EntryLength); count > 0; count--)
        {
            input.Skip(8);
            var block = (Offset: input.Int64(), Length: input.Int32(), PackedLength: input.Int32());
            if (block.Offset != offset || block.Length < 0 || block.PackedLength < 0)
                throw source.Damaged("its table of compressed blocks makes no sense");
            _blocks.Add(block);
            offset += block.PackedLength;
            Length += block.Length;
        }
        if (offset != tableOffset || tableLength != EntryLength * (_blocks.Count + 1L))
            throw source.Damaged("its table of compressed blocks is incomplete");
    }

    public override long Length { get; }

    /// <summary>The stream only goes forward, so this can be set only to what it is.</summary>
    public override long Position { get => _position; set => ArgumentOutOfRangeException.ThrowIfNotEqual(value, _position); }

    public override int Read(Span<byte> buffer)
    {
        while (_leftInBlock == 0 && _nextBlock < _blocks.Count)
            OpenNextBlock();
        buffer = buffer[..Math.Min(buffer.Length, _leftInBlock)];
        if (_block is null || buffer.IsEmpty)
            return 0;
        try
        {
            _block.ReadExactly(buffer);
            _leftInBlock -= buffer.Length;
            // Reading past the block's end makes zlib verify its checksum.
            if (_leftInBlock == 0 && _block.ReadByte() >= 0)
                throw _source.Damaged($"compressed block {_nextBlock} is too long");
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw _source.Damaged($"compressed block {_nextBlock} cannot be unpacked", e);
        }
        _position += buffer.Length;
        return buffer.Length;
    }

    protected override void Dispose(bool disposing)
    {
        _block?.Dispose();
        base.Dispose(disposing);
    }

    private void OpenNextBlock()
    {
        (_input.Position, _leftInBlock, var packedLength) = _blocks[_nextBlock++];
        _block?.Dispose();
        _block = new ZLibStream(new MemoryStream(_input.Take(packedLength).ToArray()), CompressionMode.Decompress);
    }
}
