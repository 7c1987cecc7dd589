using System.Collections.Concurrent;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>An object on the first target, not yet read back.</summary>
internal sealed record FirstCopy(string Key, string? Version, Fixity Expected);

/// <summary>
/// Objects of one AIC that enter storage together or not at all. The order of writes:
/// <list type="number">
/// <item>The keys are committed as loose, so that whatever a killed step leaves can be found and removed.</item>
/// <item>Each object is written to every target of its policy, flushed, read back and hashed. Content goes before what points to it.</item>
/// <item>One transaction records the objects and their copies, and forgets that the keys were loose.</item>
/// <item>The log is sealed to storage.</item>
/// </list>
/// The methods that write touch no database, and may run side by side.
/// </summary>
internal sealed class StorageBatch
{
    private readonly ConcurrentQueue<object> _rows = new();
    private readonly List<LooseKeyRow> _loose;
    private readonly List<Target> _targets;
    private readonly Step _step;
    private readonly Vault _vault;
    private readonly Guid _aic;

    /// <summary>Commits the step.</summary>
    /// <param name="step">Must hold the AIC's lock, which tells later steps whether this one still runs.</param>
    /// <param name="aic">Its agreement decides the policy.</param>
    /// <param name="keys">All that will be written.</param>
    public StorageBatch(Step step, Aic aic, IEnumerable<string> keys)
    {
        (_step, _aic, _vault) = (step, aic.Id, new Vault(step));
        // The other copies are made from the first, so that should be the quickest to read.
        _targets = [.. _vault.Choose(aic.Description.Agreement).OrderBy(target => target.Settings.Kind)];
        // A catalogue from a backup may call keys loose that have been committed since.
        LogSeal.RequireCurrentCatalogue(step, _vault);
        var stillLoose = LooseKeys.Sweep(step, _vault).Select(left => left.Key).ToHashSet();
        _loose = [.. keys.Select(key => Claim(key, stillLoose.Contains(key)))];
        step.Own(new Tidy(() => LooseKeys.Sweep(step, _vault)));
        step.Commit();
    }

    public int Copies => _targets.Count;

    public Fixity Put(string key, byte[] bytes) => Put(key, stream => stream.Write(bytes));

    public Fixity Put(string key, Action<Stream> write) => Spread(Write(key, write));

    public FirstCopy Write(string key, Action<Stream> write)
    {
        Fixity fixity = default;
        var version = _targets[0].Store.Put(key, stream => fixity = HashedWrite.ToStream(stream, write));
        return new FirstCopy(key, version, fixity);
    }

    /// <summary>Takes a file from the controlled area, which must still have the checksum that was taken when it came.</summary>
    public FirstCopy Adopt(string key, string path, Fixity expected) =>
        // Only one target may take the file over: two names for one file would be one copy, not two.
        new(key, _targets[0].Store.Adopt(key, path), expected);

    /// <summary>Makes the other copies, and reads all of them back.</summary>
    public Fixity Spread(FirstCopy made)
    {
        var (first, key) = (_targets[0], made.Key);
        Cores.ForEach(_targets, target =>
        {
            var version = made.Version;
            if (target != first)
            {
                using var source = first.Store.OpenRead(key, made.Version);
                version = target.Store.Put(key, stream => source.CopyTo(stream, 1 << 20));
            }
            target.ReadBack(key, version, made.Expected, new Throttle(null, _step.Cancellation));
            _rows.Enqueue(CopyRow.Written(key, target.Name, version, _step.Now));
        });
        _rows.Enqueue(StoredObjectRow.Of(key, _aic, made.Expected));
        return made.Expected;
    }

    /// <summary>Changes the tracked rows; the step's next commit makes the objects count.</summary>
    public void Record()
    {
        _step.Db.AddRange(_rows);
        _step.Db.RemoveRange(_loose);
        // The packages are safe even if this fails, and the next seal then takes these entries too.
        _step.Own(new Tidy(() => LogSeal.Seal(_step, _vault)));
    }

    /// <summary>A key that storage holds unknown to the catalogue must not turn loose, or a failure would delete it.</summary>
    private LooseKeyRow Claim(string key, bool isLoose)
    {
        if (_targets.Find(target => target.Store.Find(key) is not null) is { } holder)
        {
            throw isLoose
                ? new IOException($"{holder.Store.Locate(key)} is left from a step that failed, and could not be removed. Try again.")
                : RefusedException.OutOfOrder($"{holder.Store.Locate(key)} exists, but the catalogue does not know it. Run 'dias rebuild'.");
        }
        var names = _targets.Select(target => target.Name);
        if (!isLoose)
            return _step.Db.Add(LooseKeys.Row(key, _aic, names)).Entity;
        var row = _step.Db.LooseKeys.Single(row => row.Key == key);
        (row.Targets, row.IsDeferred) = (string.Join('/', names.Union(row.Targets.Split('/'))), false);
        return row;
    }
}
