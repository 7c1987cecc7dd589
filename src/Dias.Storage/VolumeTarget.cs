using Dias.Packages;

namespace Dias.Storage;

/// <summary>
/// A labelled removable volume that is mounted as a folder: LTFS tape, an external disk, or staging for an optical disc.
/// It carries an inventory that <c>sha256sum -c</c> can check.
/// </summary>
/// <param name="mountPoint">Several volumes may share one.</param>
/// <param name="label">Its name is what stands on the cartridge.</param>
/// <param name="capacity">In bytes; null leaves it to the file system.</param>
/// <param name="shelf">Where it is kept.</param>
public sealed class VolumeTarget(string mountPoint, TargetLabel label, long? capacity, string? shelf) : IStorageTarget
{
    public const string InventoryKey = "inventory.sha256";

    private readonly DiskTarget _disk = new(mountPoint, label);
    private readonly Lock _oneWriter = new();
    private long? _used;

    public long? FreeBytes => capacity is { } most ? Math.Max(0, Math.Min(most - Used, _disk.FreeBytes ?? most)) : _disk.FreeBytes;

    private VolumeInventory Inventory => new(Locate(InventoryKey));

    private long Used => _used ??= List().Sum(stored => stored.Size);

    public string Locate(string key) => _disk.Locate(key);

    public TargetLabel? ReadLabel() => _disk.ReadLabel();

    public void WriteLabel() => _disk.WriteLabel();

    public void Probe()
    {
        if (label.Mismatch(ReadLabel(), _disk.Root) is { } mismatch)
            throw new VolumeOfflineException($"Mount the volume '{label.Name}'{(shelf is null ? "" : $" (shelf: {shelf})")} at {_disk.Root}. Now {mismatch}.");
    }

    public string? Put(string key, Action<Stream> write)
    {
        Probe();
        // A tape is written one file at a time.
        lock (_oneWriter)
        {
            Fixity fixity = default;
            var room = capacity is { } most ? most - Used : long.MaxValue;
            _disk.Put(key, stream =>
            {
                using var hashing = new HashingStream(new Bounded(stream, room, Full));
                write(hashing);
                fixity = hashing.Finish();
            });
            _used += fixity.Size;
            Inventory.Add(key, fixity.Checksum);
            return null;
        }
    }

    public StoredKey? Find(string key) => Mounted().Find(key);

    public Stream OpenRead(string key, string? version = null) => Mounted().OpenRead(key);

    public IEnumerable<StoredKey> List(string folder = "") => Mounted().List(folder).Where(stored => stored.Key != InventoryKey);

    public string? SetAside(string key)
    {
        var kept = Mounted().SetAside(key);
        if (kept is not null)
            Inventory.Strike(key);
        return kept;
    }

    public void Delete(string key)
    {
        Mounted().Delete(key);
        _used = null;
        Inventory.Strike(key);
    }

    /// <summary>Puts right the lines for these keys, which a killed write may have left out. An inventory that is right is not written to.</summary>
    public void CompleteInventory(IReadOnlyDictionary<string, Checksum> held)
    {
        Probe();
        Inventory.Complete(held);
    }

    private DiskTarget Mounted()
    {
        Probe();
        return _disk;
    }

    private IOException Full() =>
        new($"The volume '{label.Name}' is full: it takes {capacity} bytes. Close it with 'dias storage set {label.Name} --state closed', and add another.");

    private sealed class Bounded(Stream inner, long room, Func<IOException> full) : WriteOnlyStream
    {
        private long _left = room;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _left -= buffer.Length;
            if (_left < 0)
                throw full();
            inner.Write(buffer);
        }
    }
}
