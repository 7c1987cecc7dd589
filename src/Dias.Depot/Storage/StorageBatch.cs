using System.Collections.Concurrent;
using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>
/// Objects that enter storage together or not at all. The order of writes:
/// <list type="number">
/// <item>The keys are committed as loose, so that whatever a killed step leaves can be found and removed.</item>
/// <item>Each object is written to every target, flushed, read back and hashed. Content goes before what points to it.</item>
/// <item>One transaction records the objects and their copies, and forgets that the keys were loose.</item>
/// </list>
/// The Put methods touch no database, and may run side by side.
/// </summary>
internal sealed class StorageBatch
{
    private readonly ConcurrentQueue<(string Key, Fixity Fixity)> _stored = new();
    private readonly List<LooseKeyRow> _loose;
    private readonly List<KeyValuePair<string, IStorageTarget>> _targets;
    private readonly Step _step;

    /// <summary>Commits the step.</summary>
    /// <param name="step">Must hold the lock <paramref name="owner"/>.</param>
    /// <param name="owner">Tells later steps whether this one still runs.</param>
    /// <param name="keys">All that will be written.</param>
    public StorageBatch(Step step, string owner, IEnumerable<string> keys)
    {
        _step = step;
        var vault = new Vault(step);
        _targets = [.. vault.Targets];
        vault.Sweep();
        step.Own(new Tidy(vault.Sweep));
        step.Db.LooseKeys.AddRange(_loose = [.. keys.Select(key => new LooseKeyRow { Key = key, Owner = owner })]);
        step.Commit();
    }

    public int Copies => _targets.Count;

    public Fixity Put(string key, byte[] bytes) => Put(key, stream => stream.Write(bytes));

    public Fixity Put(string key, Action<Stream> write)
    {
        Fixity fixity = default;
        _targets[0].Value.Put(key, stream => fixity = TarFile.Hashed(stream, write));
        Spread(key, fixity);
        return fixity;
    }

    /// <summary>Stores a file from the controlled area, which must still have the checksum that was taken when it came.</summary>
    public void Adopt(string key, string path, Fixity expected)
    {
        // Only one target may take the file over: two names for one file would be one copy, not two.
        _targets[0].Value.Adopt(key, path);
        Spread(key, expected);
    }

    /// <summary>Changes the tracked rows; the step's next commit makes the objects count.</summary>
    public void Record(Guid? aic)
    {
        foreach (var (key, fixity) in _stored)
        {
            _step.Db.Add(new StoredObjectRow { Key = key, Aic = aic, Size = fixity.Size, Sha256 = fixity.Checksum.ToString() });
            _step.Db.AddRange(_targets.Select(target => new CopyRow { Key = key, Target = target.Key, Verified = _step.Now }));
        }
        _step.Db.RemoveRange(_loose);
    }

    private void Spread(string key, Fixity expected)
    {
        var first = _targets[0].Value;
        Cores.ForEach(_targets, target =>
        {
            if (target.Value != first)
            {
                using var source = first.OpenRead(key);
                target.Value.Put(key, stream => source.CopyTo(stream, 1 << 20));
            }
            using var copy = target.Value.OpenRead(key);
            if (HashingCopy.Run(copy, Stream.Null, _step.Cancellation) is var found && found != expected)
                throw new IOException($"{target.Value.Locate(key)} reads back with SHA-256 {found.Checksum}, not {expected.Checksum}. The disk, or the copy that it was made from, is faulty. Nothing was preserved.");
        });
        _stored.Enqueue((key, expected));
    }
}
