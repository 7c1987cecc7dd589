using System.Buffers;
using System.Security.Cryptography;

namespace Dias.Packages;

/// <summary>
/// Buffers what is written, passes it on, and hashes it. Once more than one buffer has passed, a second thread does
/// the hashing, so that it overlaps with reading and writing. The inner stream stays open.
/// </summary>
public sealed class HashingStream(Stream inner, CancellationToken cancellation = default) : WriteOnlyStream
{
    private const int BufferSize = 1 << 20;
    private const int Buffers = 4;

    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly byte[]?[] _ring = new byte[Buffers][];
    private readonly SemaphoreSlim _filled = new(0), _free = new(Buffers - 1);
    private Thread? _hasher;
    private long _passed;
    private int _used;

    public override long Length => _passed * BufferSize + _used;

    private byte[] Current => _ring[_passed % Buffers] ??= ArrayPool<byte>.Shared.Rent(BufferSize);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var count = Math.Min(buffer.Length, BufferSize - _used);
            buffer[..count].CopyTo(Current.AsSpan(_used));
            buffer = buffer[count..];
            Advance(count);
        }
    }

    /// <summary>Reads <paramref name="source"/> to its end, straight into the buffers.</summary>
    public void WriteFrom(Stream source)
    {
        for (int count; (count = source.Read(Current.AsSpan(_used, BufferSize - _used))) > 0;)
            Advance(count);
    }

    /// <summary>Passes on what is left. Nothing may be written afterwards.</summary>
    public Fixity Finish()
    {
        inner.Write(Current, 0, _used);
        StopHasher();
        _hash.AppendData(Current, 0, _used);
        return new Fixity(Length, Checksum.Finish(_hash));
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            StopHasher();
            foreach (var buffer in _ring.OfType<byte[]>())
                ArrayPool<byte>.Shared.Return(buffer);
            Array.Clear(_ring);
            _hash.Dispose();
            _filled.Dispose();
            _free.Dispose();
        }
        base.Dispose(disposing);
    }

    private void Advance(int count)
    {
        if ((_used += count) < BufferSize)
            return;
        cancellation.ThrowIfCancellationRequested();
        var full = Current;
        (_passed, _used) = (_passed + 1, 0);
        if (_hasher is null)
            (_hasher = new Thread(HashFilledBuffers) { IsBackground = true }).Start();
        _filled.Release();
        inner.Write(full, 0, BufferSize);
        _free.Wait(CancellationToken.None);
    }

    private void HashFilledBuffers()
    {
        // One release more than there are full buffers is the signal to stop.
        for (long hashed = 0; _filled.Wait(Timeout.Infinite, CancellationToken.None) && hashed < _passed; hashed++)
        {
            _hash.AppendData(_ring[hashed % Buffers]!, 0, BufferSize);
            _free.Release();
        }
    }

    private void StopHasher()
    {
        if (_hasher is null)
            return;
        _filled.Release();
        _hasher.Join();
        _hasher = null;
    }
}
