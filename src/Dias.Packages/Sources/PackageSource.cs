namespace Dias.Packages;

/// <summary>
/// A folder, archive or single file, opened as a <see cref="FileTree"/>. The kind is told from the content. Damage
/// does not throw: it leaves a fatal finding, and a tree of what could be read.
/// </summary>
public sealed class PackageSource : IDisposable
{
    private readonly Stack<IDisposable> _open = new();
    private readonly SourceOptions _options;
    private readonly TreeBuilder _builder;

    private PackageSource(string name, SourceOptions? options)
    {
        Name = name;
        _options = options ?? new SourceOptions();
        _builder = new TreeBuilder(name, _options.Limits, Findings);
        Tree = new FileTree(name, []);
    }

    /// <summary>The name of the file or folder.</summary>
    public string Name { get; }

    public SourceFormat Format { get; private set; }

    public FileTree Tree { get; private set; }

    public FindingList Findings { get; } = new();

    public bool WasEncrypted { get; private set; }

    /// <summary>Reading stopped early, so files that seem to be missing may be there.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>The file that was opened; null for a folder.</summary>
    public PackageFile? Archive { get; private init; }

    /// <summary>The tar inside a compressed tar.</summary>
    public PackageFile? InnerTar { get; private set; }

    /// <exception cref="FileNotFoundException">Nothing lies at the path.</exception>
    public static PackageSource Open(string path, SourceOptions? options = null)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var name = Path.GetFileName(full) is { Length: > 0 } last ? last : "root";
        return DiskEntry.At(full, followLink: true)?.Type switch
        {
            EntryType.Folder => new PackageSource(name, options).Read(source => source.ReadFolder(full)),
            EntryType.File => Open(PackageFile.FromDisk(PackagePath.Parse(name), full), options),
            null => throw new FileNotFoundException($"There is no file or folder at '{SafeText.Line(path)}'."),
            _ => new PackageSource(name, options)
                .Read(source => throw source._builder.Stop("entry-special", "This is a device, pipe or socket. Save its content to a file first.")),
        };
    }

    /// <summary>Opens a file of another package, which must stay open meanwhile.</summary>
    public static PackageSource Open(PackageFile file, SourceOptions? options = null) =>
        new PackageSource(file.Path.Name, options) { Archive = file }.Read(source => source.ReadFile(file));

    /// <summary>Opens a tar whose only root entry is a folder, as if that folder had been opened.</summary>
    public static PackageSource OpenPackedFolder(PackageFile tar, string name, SourceOptions? options = null)
    {
        var source = new PackageSource(name, options).Read(opened => opened.ReadFile(tar));
        (source.Format, source.Tree) = (SourceFormat.Folder, source.Tree.Subtree(source.Tree.Wrapper));
        return source;
    }

    /// <summary>The kind that a file's first bytes show. Only <see cref="Open(PackageFile, SourceOptions?)"/> looks inside zips and compressed streams.</summary>
    public static SourceFormat Sniff(PackageFile file)
    {
        using var stream = file.OpenRead();
        return ArchiveSignature.Of(Head(stream));
    }

    public void Dispose()
    {
        while (_open.TryPop(out var open))
            open.Dispose();
    }

    private static byte[] Head(Stream stream)
    {
        var head = new byte[TarHeader.Size];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private PackageSource Read(Action<PackageSource> read)
    {
        try
        {
            read(this);
        }
        catch (BadPackageException e)
        {
            Findings.Add(e.Finding);
            IsIncomplete = true;
        }
        catch (Exception e)
        {
            Dispose();
            if (e is IOException cause && DiskFullException.IsCause(cause))
                throw new DiskFullException(_options.ScratchFolder ?? Path.GetTempPath(), e);
            throw;
        }
        if (Format != SourceFormat.File)
            Tree = _builder.Build(Format == SourceFormat.Folder ? Name : ArchiveSignature.Stem(Name), MayBeMadeOnWindows);
        return this;
    }

    // A tar may come from a system where a backslash is a letter like any other. Early DIAS tars are the known exception.
    private bool MayBeMadeOnWindows(List<PackageFile> files) => Format is SourceFormat.Zip or SourceFormat.SevenZip or SourceFormat.Rar
        || (Format != SourceFormat.Folder && files.Exists(file => file.Path.Span.EndsWith("mets.xml", StringComparison.OrdinalIgnoreCase)));

    private T Keep<T>(T open) where T : IDisposable
    {
        _open.Push(open);
        return open;
    }

    private void ReadFolder(string path)
    {
        Format = SourceFormat.Folder;
        FolderOrigin.List(path, _builder, _options.Cancellation);
    }

    private void ReadFile(PackageFile file)
    {
        Format = SourceFormat.File;
        var range = RangeOf(file);
        var head = range.Head(TarHeader.Size);
        Format = ArchiveSignature.Of(head);
        _builder.MostBytes = Format == SourceFormat.Tar ? long.MaxValue : _options.Limits.MostExpandedBytes(range.Length);
        try
        {
            if (Format == SourceFormat.Tar)
                new TarIndex(new RangeStream(range), new RangeOrigin(range), _builder).Read(_options.Cancellation);
            else if (Format == SourceFormat.CompressedTar)
                ReadCompressed(range, ArchiveSignature.Decompressor(head)!, file.Modified);
            else if (Format == SourceFormat.Zip)
                ReadZip(range);
            else if (Format != SourceFormat.File)
                ReadSolid(range);
        }
        catch (Exception e) when (ArchiveFault.IsInInput(e))
        {
            throw ArchiveFault.Damaged(_builder, e);
        }
        if (Format == SourceFormat.File)
            KeepAsSingleFile(file, head);
    }

    private ByteRange RangeOf(PackageFile file)
    {
        var stream = Keep(file.OpenRead());
        if (stream is RangeStream inPlace)
            return inPlace.Range;
        var copy = Keep(Disk.CreateTemporary(_options.ScratchFolder));
        stream.CopyTo(copy);
        copy.Flush();
        return ByteRange.Whole(copy.SafeFileHandle);
    }

    private void ReadCompressed(ByteRange range, Func<Stream, Stream> decompress, DateTime modified)
    {
        Stream Decoded() => decompress(new BufferedStream(new RangeStream(range), 1 << 16));
        using (var probe = Decoded())
        {
            var head = Head(probe);
            // A head of zeros is a tar without entries.
            if (!TarHeader.IsLikely(head) && !(head.Length == TarHeader.Size && !head.AsSpan().ContainsAnyExcept((byte)0) && ArchiveSignature.Stem(Name) != Name))
            {
                // Damage can make a tar look like anything else, and shows only in the checksum at the end.
                var buffer = new byte[1 << 16];
                for (long decodedBytes = 0, count = 1; count > 0 && decodedBytes < _builder.MostBytes; decodedBytes += count = probe.Read(buffer))
                    _options.Cancellation.ThrowIfCancellationRequested();
                Format = SourceFormat.File;
                return;
            }
        }
        var spool = Keep(Disk.CreateTemporary(_options.ScratchFolder));
        using var decoded = new SpoolingStream(Decoded(), spool, _builder);
        new TarIndex(decoded, new RangeOrigin(new ByteRange(spool.SafeFileHandle, 0, long.MaxValue)), _builder).Read(_options.Cancellation);
        InnerTar = PackageFile.FromOpenFile(PackagePath.Parse(ArchiveSignature.Stem(Name) + ".tar"), spool, modified);
        if (ArchiveSignature.IsXz(range.Head(8)))
            XzCheck.Verify(range, ByteRange.Whole(spool.SafeFileHandle));
    }

    private void ReadZip(ByteRange range)
    {
        var zip = Keep(new ZipOrigin(range, Name));
        if (zip.IsDocument && !_options.OpenDocuments)
            Format = SourceFormat.File;
        else if (zip.CanReadInPlace)
            zip.List(_builder);
        else
            ReadSolid(range);
    }

    private void ReadSolid(ByteRange range)
    {
        var archive = new SolidArchive(Keep(Disk.CreateTemporary(_options.ScratchFolder)), _builder, _options);
        try
        {
            archive.Read(range, Format);
        }
        finally
        {
            WasEncrypted = archive.WasEncrypted;
        }
    }

    private void KeepAsSingleFile(PackageFile file, byte[] head)
    {
        var namedAsArchive = ArchiveSignature.Stem(Name) != Name;
        Tree = new FileTree(Path.GetFileNameWithoutExtension(Name), [file.At(PackagePath.Parse(Name))]);
        if (file.Size == 0 || (namedAsArchive && !head.AsSpan().ContainsAnyExcept((byte)0)))
            throw _builder.Stop("archive-empty", "The file is empty. Ask the sender for a new copy.");
        if (namedAsArchive && ArchiveSignature.Of(head) != SourceFormat.Zip)
            Findings.Add(Finding.Error("archive-unrecognised", Name,
                "The name says that this is an archive, but its content is none that Dias knows, " +
                    "so it is probably damaged. Ask the sender for a new copy, or accept it as a single file."));
    }

    /// <summary>Keeps what is read, so that a compressed tar is indexed and decoded in one pass.</summary>
    private sealed class SpoolingStream(Stream inner, FileStream spool, TreeBuilder builder) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer)
        {
            var count = inner.Read(buffer);
            spool.Write(buffer[..count]);
            if (spool.Position > builder.MostBytes)
                throw builder.TooLarge();
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                inner.Dispose();
                spool.Flush();
            }
            base.Dispose(disposing);
        }
    }
}
