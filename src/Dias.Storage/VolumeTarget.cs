using System.Text;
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

    private const int KeyColumn = 66;

    private readonly DiskTarget _disk = new(mountPoint, label);
    private readonly Lock _oneWriter = new();
    private long? _used;

    public long? FreeBytes => capacity is { } most ? Math.Max(0, Math.Min(most - Used, _disk.FreeBytes ?? most)) : _disk.FreeBytes;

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
            var room = capacity - (capacity is null ? 0 : Used) ?? long.MaxValue;
            _disk.Put(key, stream =>
            {
                using var hashing = new HashingStream(new Bounded(stream, room, Full));
                write(hashing);
                fixity = hashing.Finish();
            });
            _used += fixity.Size;
            ChangeInventory(inventory =>
            {
                inventory.Seek(0, SeekOrigin.End);
                inventory.Write(Encoding.UTF8.GetBytes(Line(key, fixity.Checksum)));
            });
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
            Strike(key);
        return kept;
    }

    public void Delete(string key)
    {
        Mounted().Delete(key);
        _used = null;
        Strike(key);
    }

    /// <summary>Puts right the lines for these keys, which a killed write may have left out. An inventory that is right is not written to.</summary>
    public void CompleteInventory(IReadOnlyDictionary<string, Checksum> held)
    {
        Probe();
        var lines = held.Select(pair => Line(pair.Key, pair.Value)).ToList();
        var path = Locate(InventoryKey);
        if (!File.Exists(path) || lines.Except(File.ReadLines(path).Select(line => line + "\n")).Any())
            Rewrite(old => old.Where(line => !held.ContainsKey(KeyOf(line))).Concat(lines));
    }

    private static string Line(string key, Checksum sha256) => $"{sha256}  {key}\n";

    private static string KeyOf(string line) => line[KeyColumn..^1];

    private DiskTarget Mounted()
    {
        Probe();
        return _disk;
    }

    private IOException Full() => new($"The volume '{label.Name}' is full: it takes {capacity} bytes. Close it with 'dias storage set {label.Name} --state closed', and add another.");

    private void Strike(string key) => Rewrite(lines => lines.Where(line => KeyOf(line) != key));

    private void Rewrite(Func<IEnumerable<string>, IEnumerable<string>> change) => ChangeInventory(inventory =>
    {
        using var reader = new StreamReader(inventory, leaveOpen: true);
        var lines = reader.ReadToEnd().Split('\n').Where(line => line.Length > KeyColumn).Select(line => line + "\n");
        var bytes = Encoding.UTF8.GetBytes(string.Concat(change(lines)));
        inventory.Position = 0;
        inventory.Write(bytes);
        inventory.SetLength(bytes.Length);
    });

    /// <summary>The open file is the lock that keeps other processes out.</summary>
    private void ChangeInventory(Action<FileStream> change)
    {
        for (var attempt = 0; ; attempt++, Thread.Sleep(20))
        {
            try
            {
                using var inventory = new FileStream(Locate(InventoryKey), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
                change(inventory);
                inventory.Flush(flushToDisk: true);
                return;
            }
            catch (IOException e) when (attempt < 3000 && (e.HResult is 11 or 35 || (e.HResult & 0xFFFF) == 32))
            {
                // EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows: another has it open.
            }
        }
    }

    private sealed class Bounded(Stream inner, long room, Func<IOException> full) : WriteOnlyStream
    {
        private long _left = room;

        public override void Write(ReadOnlySpan<byte> buffer) => inner.Write((_left -= buffer.Length) >= 0 ? buffer : throw full());
    }
}
