using System.Text;
using System.Text.Json;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>The record of each dataset's last delivery, a file for each. One harvest at a time holds it.</summary>
internal sealed class HarvestState : IDisposable
{
    private readonly string _folder;
    private readonly FileStream _lock;

    /// <exception cref="IOException">Another harvest is using the folder.</exception>
    public HarvestState(string folder)
    {
        _folder = folder;
        Durable.CreateFolder(folder);
        try
        {
            _lock = new FileStream(Path.Combine(folder, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException e) when (!DiskFullException.IsCause(e))
        {
            throw new IOException($"Another harvest seems to be using {folder}. Wait until it has ended. ({e.Message})", e);
        }
    }

    public IEnumerable<HarvestRecord> All => Directory.GetFiles(_folder, "*.json").Order(StringComparer.Ordinal).Select(Read).OfType<HarvestRecord>();

    public HarvestRecord? Find(string persistentId) => PathOf(persistentId) is var path && File.Exists(path) ? Read(path) : null;

    public void Save(HarvestRecord record) => Durable.WriteAllBytes(PathOf(record.PersistentId), Json.ToBytes(record), replace: true);

    public void Dispose() => _lock.Dispose();

    private static HarvestRecord? Read(string path)
    {
        try
        {
            using var json = File.OpenRead(path);
            return HarvestRecord.Read(json);
        }
        catch (JsonException)
        {
            // A damaged record costs no more than a second harvest of its dataset.
            return null;
        }
    }

    // DOIs and handles do not tell capitals from small letters.
    private string PathOf(string persistentId) => Path.Combine(_folder, $"{Checksum.Of(Encoding.UTF8.GetBytes(persistentId.ToUpperInvariant()))}.json");
}
