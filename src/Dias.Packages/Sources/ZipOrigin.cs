using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Dias.Packages;

/// <summary>A zip read in place. Each entry is held to its size and CRC-32 as it is read.</summary>
internal sealed class ZipOrigin : IFileOrigin, IDisposable
{
    private readonly SharedStream _stream;
    private readonly ZipArchive _zip;
    private readonly string _name;

    /// <exception cref="InvalidDataException">The central directory is missing or damaged.</exception>
    public ZipOrigin(ByteRange range, string name)
    {
        _name = name;
        _stream = new SharedStream(range);
        _zip = new ZipArchive(_stream, ZipArchiveMode.Read, leaveOpen: false, new RawNameEncoding());
        Entries = _zip.Entries;
    }

    public IReadOnlyList<ZipArchiveEntry> Entries { get; }

    /// <summary>Office files, e-books, SIARD and Java archives are zips, but people deliver them as single documents.</summary>
    public bool IsDocument => Entries is [{ FullName: "mimetype" }, ..]
        || Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "META-INF/MANIFEST.MF" or "META-INF/manifest.xml" or "header/metadata.xsd");

    /// <summary>False for encryption and for methods other than store and deflate.</summary>
    public bool CanReadInPlace => Entries.All(entry => !entry.IsEncrypted) && Entries.Where(entry => entry.Length > 0).All(CanOpen);

    public void List(TreeBuilder builder)
    {
        for (var i = 0; i < Entries.Count; i++)
        {
            var entry = Entries[i];
            var type = entry.FullName.EndsWith('/') && entry.Length == 0 ? EntryType.Folder : DiskEntry.TypeOfMode(entry.ExternalAttributes >>> 16);
            // Zip has no time zone. Reading its clock time as UTC gives the same package on every machine.
            builder.Add(entry.FullName, type, entry.Length, DateTime.SpecifyKind(entry.LastWriteTime.DateTime, DateTimeKind.Utc), this, i);
        }
    }

    public Stream Open(long locator, long size) => new CheckedEntry(Entries[(int)locator], _name);

    public void Dispose()
    {
        _zip.Dispose();
        _stream.Dispose();
    }

    private static bool CanOpen(ZipArchiveEntry entry)
    {
        try
        {
            entry.Open().Dispose();
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private sealed class CheckedEntry(ZipArchiveEntry entry, string archiveName) : ReadOnlyStream
    {
        private readonly Crc32 _crc = new();
        private Stream? _inner;
        private long _read;

        public override long Length => entry.Length;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                var count = (_inner ??= entry.Open()).Read(buffer);
                _crc.Append(buffer[..count]);
                _read += count;
                if (_read > entry.Length || (count == 0 && !buffer.IsEmpty && (_read != entry.Length || _crc.GetCurrentHashAsUInt32() != entry.Crc32)))
                    throw new InvalidDataException("its size or CRC-32 is not the stated one");
                return count;
            }
            catch (InvalidDataException e)
            {
                throw new BadPackageException(
                    Finding.Fatal("archive-damaged", entry.FullName, $"This entry in {archiveName} is damaged ({e.Message}). Ask the sender for a new copy."), e);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                _inner?.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>Entry streams seek before each read. With a position for each thread, they can be read side by side.</summary>
    private sealed class SharedStream(ByteRange range) : ReadOnlyStream
    {
        private readonly ThreadLocal<long> _position = new();

        public override bool CanSeek => true;

        public override long Length => range.Length;

        public override long Position
        {
            get => _position.Value;
            set => _position.Value = value >= 0 ? value : throw new InvalidDataException("an offset points before the start");
        }

        public override int Read(Span<byte> buffer)
        {
            var count = range.Read(Position, buffer);
            Position += count;
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                _position.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>For names without the UTF-8 flag, whose code page a zip does not state.</summary>
    private sealed class RawNameEncoding : UTF8Encoding
    {
        public override string GetString(byte[] bytes) => RawName.Decode(bytes);

        public override string GetString(byte[] bytes, int index, int count) => RawName.Decode(bytes.AsSpan(index, count));
    }
}
