using Dias.Packages;
using Dias.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>The storage targets as one: where copies go, and reading from the first copy that is whole.</summary>
internal sealed class Vault(Step step)
{
    /// <summary>As they were when first asked for.</summary>
    public StorageSettings Settings => field ??= StorageFile.Load(step.Depot.Folder);

    /// <summary>In the order that they were added.</summary>
    public IReadOnlyList<Target> Targets => field ??= [.. Settings.Targets.Select(settings => new Target(step.Depot, settings))];

    public IEnumerable<Target> InUse => Targets.Where(target => !target.IsRetired);

    public Target this[string name] => Targets.FirstOrDefault(target => target.Name == name)
        ?? throw new IOException($"The catalogue has copies on a target '{name}' that {StorageFile.PathIn(step.Depot.Folder)} lacks. Run 'dias rebuild'.");

    /// <summary>The target that a person means by a name, a folder or a URL.</summary>
    public Target Resolve(string given)
    {
        var place = S3Place.IsUrl(given)
            ? StorageTargets.ParseUrl(given).Place.Url
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(RefusedException.Required(given, "a target")));
        return Targets.FirstOrDefault(target => string.Equals(target.Name, given, StringComparison.OrdinalIgnoreCase))
            ?? Targets.Where(target => target.Location == place).ToList() switch
            {
                [var only] => only,
                [] => throw RefusedException.NotFound(
                    $"There is no target '{(S3Place.IsUrl(given) ? place : given)}'. There are: {Names(Targets)}. 'dias storage add' adds one."),
                var several => throw RefusedException.BadRequest($"Several targets use {place}. Name one of them: {Names(several)}."),
            };
    }

    /// <summary>The targets that a new package of an agreement goes to, all within reach. Those that are there go before those that must be waited for.</summary>
    public List<Target> Choose(string? agreement)
    {
        var policy = Settings.PolicyFor(agreement);
        var (candidates, required) = (Candidates(policy), Settings.Required(policy));
        if (candidates.Count < required)
            throw RefusedException.OutOfOrder($"The storage policy asks for {policy}, but {candidates.Count} of those are active. See 'dias storage list'.");
        var chosen = candidates.Count == required ? candidates : [.. candidates.Where(target => target.Obstacle() is null).Concat(candidates).Distinct().Take(required)];
        chosen.ForEach(target => target.Await(step));
        return chosen;
    }

    public List<Target> Candidates(CopyPolicy policy) => [.. Settings.Candidates(policy).Select(name => this[name])];

    /// <summary>Copies an object to a file, verified.</summary>
    public void Fetch(string key, string path)
    {
        var expected = Expected(key);
        Read(key, CopiesOf(key), copy =>
        {
            Durable.Write(path, file => CopyVerified(new Source(copy, long.MaxValue, Throttle.None), file, expected), replace: true);
            return true;
        });
    }

    /// <summary>A verified temporary copy of an object, or of a stretch of it, positioned at its start.</summary>
    public FileStream Extract(string key, long offset, Fixity expected) => Extract(key, CopiesOf(key), offset, expected);

    public FileStream Extract(string key, IEnumerable<CopyRow> copies, long offset, Fixity expected) => Read(key, copies, copy =>
    {
        var extract = Disk.CreateTemporary(step.Depot.Folder.Scratch);
        try
        {
            copy.Position = offset;
            CopyVerified(new Source(copy, expected.Size, Throttle.None), extract, expected);
            extract.Position = 0;
            return extract;
        }
        catch
        {
            extract.Dispose();
            throw;
        }
    });

    /// <summary>As <see cref="Target.Place"/>, from the first of <paramref name="sources"/> that proves whole as it passes.</summary>
    public (string? Version, string? SetAside) Transfer(StoredObjectRow stored, IEnumerable<CopyRow> sources, Target to, Throttle throttle) => Read(stored.Key, sources, copy =>
        to.Place(stored.Key, stored.Expected(), stream => CopyVerified(new Source(copy, long.MaxValue, throttle), stream, stored.Expected()), throttle));

    public Fixity Expected(string key) =>
        step.Db.StoredObjects.AsNoTracking().FirstOrDefault(row => row.Key == key)?.Expected() ?? throw RefusedException.NotFound($"Storage holds no {key}.");

    private static string Names(IEnumerable<Target> targets) => string.Join(", ", targets.Select(target => target.Name));

    private static Stream Open(Target target, CopyRow copy)
    {
        try
        {
            return target.Store.OpenRead(copy.Key, copy.Version);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    private List<CopyRow> CopiesOf(string key) => [.. step.Db.Copies.AsNoTracking().Where(row => row.Key == key)];

    private void CopyVerified(Stream from, Stream to, Fixity expected)
    {
        if (HashingCopy.Run(from, to, step.Cancellation) is var found && found != expected)
            throw new InvalidDataException($"it gives {found.Size} bytes with SHA-256 {found.Checksum}, not {expected.Size} with {expected.Checksum}");
    }

    /// <summary>A fault in a copy is an <see cref="InvalidDataException"/>, and leads to the next. One in writing passes through.</summary>
    private T Read<T>(string key, IEnumerable<CopyRow> copies, Func<Stream, T> read)
    {
        var (faults, outOfReach) = (new List<string>(), false);
        // A volume that must be fetched from its shelf is the last resort.
        foreach (var (target, row) in Targets.Join(copies, target => target.Name, copy => copy.Target, (target, copy) => (target, copy))
            .OrderBy(pair => (pair.target.IsVolume && pair.target.Obstacle() is not null, pair.copy.State != CopyState.Good, pair.target.Settings.Kind)))
        {
            try
            {
                if (target.IsVolume)
                    target.Await(step);
                using var copy = Open(target, row);
                return read(copy);
            }
            catch (Exception e) when (e is InvalidDataException || (e is VolumeOfflineException && target.Obstacle() is not null))
            {
                var unreachable = (e.InnerException ?? e) is TargetUnreachableException;
                faults.Add(unreachable ? e.Message : $"{target.Store.Locate(key)}: {e.Message}");
                outOfReach |= unreachable;
            }
        }
        throw outOfReach
            ? new TargetUnreachableException($"No whole copy of {key} is within reach. {string.Join(' ', faults)}")
            : new BadPackageException(Finding.Fatal("no-good-copy", key, $"No copy in storage could be read whole. {string.Join("; ", faults)}"));
    }

    private sealed class Source(Stream inner, long length, Throttle throttle) : ReadOnlyStream
    {
        private long _left = length;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                var count = inner.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
                _left -= count;
                throttle.Pass(count);
                return count;
            }
            catch (IOException e)
            {
                throw new InvalidDataException(e.Message, e);
            }
        }
    }
}
