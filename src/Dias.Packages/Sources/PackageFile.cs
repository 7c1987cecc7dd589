using System.Buffers;
using System.IO.Hashing;
using System.Security.Cryptography;

namespace Dias.Packages;

/// <summary>
/// What was seen when a file was hashed. The guard is a fast hash that is checked whenever the file is copied, so
/// what gets packed is what was hashed, without paying for SHA-256 twice. A guard of 0 is unknown, and then SHA-256 is checked.
/// </summary>
public readonly record struct FileDigest(Checksum Sha256, ulong Guard);

/// <summary>One file of a package, readable in place from any thread. It is hashed at most once.</summary>
public sealed class PackageFile
{
    private const int BufferSize = 1 << 18;

    private readonly Body _body;

    internal PackageFile(PackagePath path, long size, DateTime modified, IFileOrigin origin, long locator) : this(path, new Body(size, modified, origin, locator))
    {
    }

    private PackageFile(PackagePath path, Body body) => (Path, _body) = (path, body);

    public PackagePath Path { get; }

    public long Size => _body.Size;

    /// <summary>In UTC.</summary>
    public DateTime Modified => _body.Modified;

    /// <summary>Reads the file the first time. <see cref="FileTree.HashAll"/> does that for all files, on all cores.</summary>
    public Checksum Sha256 => Digest.Sha256;

    public FileDigest Digest
    {
        get
        {
            Hash(CancellationToken.None);
            return _body.Digest;
        }
    }

    /// <summary>Where the bytes start, for a file that lies in a tar.</summary>
    public long? TarOffset => _body.Origin is RangeOrigin ? _body.Locator : null;

    public static PackageFile FromBytes(PackagePath path, byte[] bytes, DateTime modified) =>
        FromStream(path, bytes.Length, modified, () => new MemoryStream(bytes, writable: false));

    /// <summary>A file whose bytes <paramref name="open"/> gives, the same each time.</summary>
    public static PackageFile FromStream(PackagePath path, long size, DateTime modified, Func<Stream> open) =>
        new(path, size, modified, new DelegateOrigin(open), 0);

    /// <summary>A file on disk, which is opened each time that it is read. A link is followed.</summary>
    public static PackageFile FromDisk(PackagePath path, string diskPath)
    {
        var link = RawName.HasRawBytes(diskPath) ? null : File.ResolveLinkTarget(System.IO.Path.GetFullPath(diskPath), returnFinalTarget: true);
        var target = link?.FullName ?? diskPath;
        return DiskEntry.At(target) is { Type: EntryType.File } entry
            ? FromStream(path, entry.Size, entry.Modified, () => FolderOrigin.Open(target, path))
            : throw new FileNotFoundException($"'{SafeText.Line(diskPath)}' is not a file.");
    }

    /// <summary>All that was written to <paramref name="written"/>, which must stay open while the file is in use.</summary>
    public static PackageFile FromOpenFile(PackagePath path, FileStream written, DateTime modified)
    {
        written.Flush();
        var range = ByteRange.Whole(written.SafeFileHandle);
        return FromStream(path, range.Length, modified, () => new RangeStream(range));
    }

    /// <summary>The stream has no buffer. It can seek, except in a zip; see <see cref="OpenSeekable"/>.</summary>
    /// <exception cref="BadPackageException">The file is damaged or unreadable. Reading can throw this too.</exception>
    public Stream OpenRead() => _body.Origin.Open(_body.Locator, Size);

    /// <summary>As <see cref="OpenRead"/>, through a temporary copy where the package cannot seek.</summary>
    public Stream OpenSeekable(string? scratchFolder = null)
    {
        var stream = OpenRead();
        if (stream.CanSeek)
            return stream;
        using (stream)
        {
            Stream copy = Size <= BufferSize ? new MemoryStream((int)Size) : Disk.CreateTemporary(scratchFolder);
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    /// <summary>For files that the caller knows to be small.</summary>
    public byte[] ReadAllBytes()
    {
        using var bytes = new MemoryStream(checked((int)Size));
        CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>The same bytes under another name. The two share their digest, whichever is hashed first.</summary>
    public PackageFile At(PackagePath path) => new(path, _body);

    /// <summary>Takes the digest from an earlier reading. <see cref="CopyTo"/> holds the file to it.</summary>
    public void Assume(FileDigest digest) => (_body.Digest, _body.IsHashed) = (digest, true);

    /// <summary>The digest in lower-case hexadecimal. Any algorithm but SHA-256 reads the file again.</summary>
    public string Hex(HashAlgorithmName algorithm)
    {
        if (algorithm == HashAlgorithmName.SHA256)
            return Sha256.ToString();
        using var stream = OpenRead();
        return Convert.ToHexStringLower(CryptographicOperations.HashData(algorithm, stream));
    }

    public void Hash(CancellationToken cancellation)
    {
        if (!_body.IsHashed)
            CopyTo(Stream.Null, cancellation);
    }

    /// <summary>Writes exactly <see cref="Size"/> bytes. The first reading hashes them; later ones check that they are the same.</summary>
    /// <exception cref="BadPackageException">The file is damaged, or has changed since it was listed or hashed.</exception>
    public void CopyTo(Stream target, CancellationToken cancellation = default)
    {
        var (hashed, expected) = (_body.IsHashed, _body.Digest);
        var known = hashed && expected.Guard != 0;
        var buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
        try
        {
            using var source = OpenRead();
            var digest = Size < buffer.Length ? CopyAtOnce(source, target, buffer, known) : CopyInParts(source, target, buffer, known, cancellation);
            if (!hashed)
                Assume(digest);
            else if (known ? digest.Guard != expected.Guard : digest.Sha256 != expected.Sha256)
                throw Changed();
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    public override string ToString() => Path.ToString();

    private FileDigest CopyAtOnce(Stream source, Stream target, byte[] buffer, bool known)
    {
        var bytes = buffer.AsSpan(0, source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        if (bytes.Length != Size)
            throw Changed();
        target.Write(bytes);
        return new FileDigest(known ? default : Checksum.Of(bytes), XxHash3.HashToUInt64(bytes));
    }

    private FileDigest CopyInParts(Stream source, Stream target, byte[] buffer, bool known, CancellationToken cancellation)
    {
        using var sha256 = known ? null : IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var guard = new XxHash3();
        var left = Size;
        for (int count; (count = source.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((left -= count) < 0)
                throw Changed();
            sha256?.AppendData(buffer, 0, count);
            guard.Append(buffer.AsSpan(0, count));
            target.Write(buffer, 0, count);
        }
        return left == 0 ? new FileDigest(sha256 is null ? default : Checksum.Finish(sha256), guard.GetCurrentHashAsUInt64()) : throw Changed();
    }

    private BadPackageException Changed() => new(Finding.Fatal(
        "file-unstable", Path.Value, "The file changed while Dias was working on it. Wait until nothing writes to it, and try again."));

    /// <summary>All but the name, so that each further view of a million files costs 40 bytes a file.</summary>
    private sealed class Body(long size, DateTime modified, IFileOrigin origin, long locator)
    {
        public readonly long Size = size, Locator = locator;
        public readonly DateTime Modified = modified;
        public readonly IFileOrigin Origin = origin;
        public FileDigest Digest;
        public volatile bool IsHashed;
    }

    private sealed class DelegateOrigin(Func<Stream> open) : IFileOrigin
    {
        public Stream Open(long locator, long size) => open();
    }
}
