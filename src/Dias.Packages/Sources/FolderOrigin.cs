namespace Dias.Packages;

/// <summary>The files below a folder on disk. The locator numbers them.</summary>
internal sealed class FolderOrigin(string root) : IFileOrigin
{
    private readonly List<string> _paths = [];

    public static void List(string root, TreeBuilder builder, CancellationToken cancellation)
    {
        var origin = new FolderOrigin(root);
        // One level at a time, with the level's folders listed side by side: the time goes to the system's calls.
        for (List<Listing> level = [new("")], next = []; level.Count > 0; (level, next) = (next, []))
        {
            foreach (var batch in level.Chunk(64))
            {
                Cores.ForEach(batch, listing => listing.Read(root, builder.Findings), cancellation);
                foreach (var listing in batch)
                    origin.Add(listing, builder, next);
            }
        }
    }

    public static Stream Open(string diskPath, PackagePath path)
    {
        try
        {
            var handle = Disk.OpenRead(diskPath);
            return new RangeStream(ByteRange.Whole(handle), ownsHandle: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new BadPackageException(Unreadable(path.Value, e), e);
        }
    }

    public Stream Open(long locator, long size)
    {
        var path = PackagePath.Parse(_paths[(int)locator]);
        return Open(path.In(root), path);
    }

    private static Finding Unreadable(string path, Exception cause) =>
        Finding.Fatal("file-unreadable", path, $"This cannot be read ({cause.Message}). Check that it is still there, and its permissions.");

    private void Add(Listing listing, TreeBuilder builder, List<Listing> subfolders)
    {
        foreach (var entry in listing.Take())
        {
            var path = listing.Prefix + entry.Name;
            builder.Add(path, entry.Type, entry.Size, entry.Modified, this, _paths.Count);
            _paths.Add(path);
            if (entry.Type == EntryType.Folder && path.Length <= Limits.PathBytes)
                subfolders.Add(new Listing(path + "/"));
        }
    }

    private sealed class Listing(string prefix)
    {
        private List<DiskEntry> _entries = [];

        public string Prefix => prefix;

        public void Read(string root, FindingList findings)
        {
            try
            {
                _entries = DiskEntry.List(Path.Join(root, prefix));
                _entries.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                findings.Add(Unreadable(prefix.TrimEnd('/'), e));
            }
        }

        public List<DiskEntry> Take() => Interlocked.Exchange(ref _entries, []);
    }
}
