using Dias.Packages;
using Dias.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>The storage targets as one: where copies go, and reading from the first copy that is whole.</summary>
internal sealed class Vault(Step step)
{
    /// <summary>By name. Every new object gets a copy on each.</summary>
    public IReadOnlyDictionary<string, IStorageTarget> Targets => field ??= step.Db.Targets.AsNoTracking().AsEnumerable()
        .OrderBy(row => row.Name != DepotFolder.FirstTarget).ThenBy(row => row.Name, StringComparer.Ordinal)
        .ToDictionary(row => row.Name, IStorageTarget (row) => new DiskTarget(Path.Combine(step.Depot.Path, row.Location)));

    /// <summary>Copies an object to a file, verified.</summary>
    public void Fetch(string key, string path)
    {
        var expected = Expected(key);
        Read(key, copy =>
        {
            Durable.Write(path, file => Require(HashingCopy.Run(copy, file, step.Cancellation), expected), replace: true);
            return true;
        });
    }

    /// <summary>A verified temporary copy of an object, or of a stretch of it, positioned at its start.</summary>
    public FileStream Extract(string key, long offset, Fixity expected) => Read(key, copy =>
    {
        var extract = Disk.CreateTemporary(step.Depot.Folder.Scratch);
        try
        {
            copy.Position = offset;
            Require(HashingCopy.Run(new Limited(copy, expected.Size), extract, step.Cancellation), expected);
            extract.Position = 0;
            return extract;
        }
        catch
        {
            extract.Dispose();
            throw;
        }
    });

    public Fixity Expected(string key) => step.Db.StoredObjects.AsNoTracking().FirstOrDefault(row => row.Key == key) is { } stored
        ? new Fixity(stored.Size, Checksum.Parse(stored.Sha256))
        : throw RefusedException.NotFound($"Storage holds no {key}.");

    /// <summary>Removes from storage the loose keys of steps that have ended, and those of this one.</summary>
    public void Sweep()
    {
        using var db = step.Depot.Catalogue.Connect();
        foreach (var owner in db.LooseKeys.AsNoTracking().AsEnumerable().Select(row => row.Owner).Distinct().ToList())
        {
            using var held = step.Holds(owner) ? null : ObjectLock.TryTake(step.Depot.Folder, owner);
            if (held is null && !step.Holds(owner))
                continue;
            // Read anew under the lock: the owner may have committed meanwhile. What points to others goes first.
            var keys = db.LooseKeys.Where(row => row.Owner == owner).AsEnumerable().OrderBy(row => row.Key.EndsWith(".tar", StringComparison.Ordinal)).ToList();
            foreach (var row in keys)
            {
                foreach (var target in Targets.Values)
                    target.Delete(row.Key);
            }
            db.LooseKeys.RemoveRange(keys);
            db.SaveChanges();
        }
    }

    private static void Require(Fixity found, Fixity expected)
    {
        if (found != expected)
            throw new InvalidDataException($"it gives {found.Size} bytes with SHA-256 {found.Checksum}, not {expected.Size} with {expected.Checksum}");
    }

    private T Read<T>(string key, Func<Stream, T> read)
    {
        var holders = step.Db.Copies.Where(row => row.Key == key).Select(row => row.Target).ToList();
        var faults = new List<string>();
        foreach (var target in Targets.Where(target => holders.Contains(target.Key)).Select(target => target.Value))
        {
            try
            {
                using var copy = target.OpenRead(key);
                return read(copy);
            }
            catch (Exception e) when (e is InvalidDataException or UnauthorizedAccessException || (e is IOException io && e is not DiskFullException && !DiskFullException.IsCause(io)))
            {
                faults.Add($"{target.Locate(key)}: {e.Message}");
            }
        }
        throw new BadPackageException(Finding.Fatal("no-good-copy", key, $"No copy in storage could be read whole. {string.Join("; ", faults)}"));
    }

    private sealed class Limited(Stream inner, long length) : ReadOnlyStream
    {
        private long _left = length;

        public override int Read(Span<byte> buffer)
        {
            var count = inner.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
            _left -= count;
            return count;
        }
    }
}
