using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>A target as it is now.</summary>
/// <param name="Settings">How it is set up, with its folder made absolute.</param>
/// <param name="Problem">Why it cannot be used now; for a volume, how to mount it. Null if it is there, or is retired.</param>
/// <param name="FreeBytes">Null if that is not known.</param>
/// <param name="Copies">How many objects it holds.</param>
/// <param name="Bytes">Their size.</param>
/// <param name="Damaged">How many of them the last check found corrupt, missing or disputed.</param>
/// <param name="OldestCheck">Every copy on it has been read since then.</param>
public sealed record TargetStatus(TargetSettings Settings, string? Problem, long? FreeBytes, int Copies, long Bytes, int Damaged, DateTime? OldestCheck);

/// <summary>Setting up the places that copies are kept in.</summary>
public sealed class StorageTargets
{
    private const int LongestName = 64, MostLockDays = 36_500;

    private readonly DiasDepot _depot;

    internal StorageTargets(DiasDepot depot) => _depot = depot;

    /// <summary>How they are set up. This touches no target.</summary>
    public IReadOnlyList<TargetSettings> Settings(Caller caller) => _depot.Read(caller, Roles.Overseers, step => new Vault(step).Settings.Targets);

    /// <summary>Tries each target, so one that does not answer makes this slow.</summary>
    public IReadOnlyList<TargetStatus> List(Caller caller) => _depot.Read(caller, Roles.Overseers, Status);

    /// <summary>Makes the folder or bucket if need be, and labels it. Under the default policy, later packages get a copy there.</summary>
    /// <param name="caller">An administrator.</param>
    /// <param name="settings">A URL as the location makes it an S3 target, and may hold <c>KEY:SECRET@</c>.</param>
    /// <param name="keys">For S3. They are kept in the depot's <c>keys</c> folder. Without any, the environment's are used each time.</param>
    public TargetSettings Add(Caller caller, TargetSettings settings, S3Keys? keys = null) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        (settings, keys) = Located(settings, keys);
        if (settings.Kind != TargetKind.Volume && settings.Schedule == new FixitySchedule())
            settings.Schedule = FixitySchedule.Nightly;
        var target = new Target(_depot, Checked(settings), keys);
        StorageFile.Change(step, all =>
        {
            if (all.Targets.Exists(other => string.Equals(other.Name, settings.Name, StringComparison.OrdinalIgnoreCase)))
                throw RefusedException.BadRequest($"There is a target '{settings.Name}' already.");
            RequireOwnPlace(all, target);
            Label(target, mayHoldKeys: false);
            if (keys is not null)
                StorageFile.SaveKeys(_depot.Folder, settings.Name, keys);
            all.Targets.Add(settings);
            step.Log(Operation.Configure, $"Added the target {Describe(settings)}");
            return settings;
        });
        Tidy.Quietly(() => LogSeal.Seal(step, new Vault(step)));
        return settings;
    });

    /// <summary>Changes anything but its name and kind. A new location must bear the target's label. Only a migration retires a target.</summary>
    public TargetSettings Change(Caller caller, string name, Func<TargetSettings, TargetSettings> edit, S3Keys? keys = null) =>
        _depot.Run(caller, Operation.Configure, Roles.Administrator, step => StorageFile.Change(step, all =>
        {
            var was = all.Named(new Vault(step).Resolve(name).Name);
            var now = edit(was with { Schedule = was.Schedule with { } }) with { Name = was.Name, Kind = was.Kind };
            if (now.Location != was.Location)
                (now, keys) = Located(now, keys);
            if (now.Kind != was.Kind || now.State == TargetState.Retired != (was.State == TargetState.Retired))
                throw RefusedException.BadRequest("A target keeps its kind, is retired only by a migration, and stays retired.");
            var target = new Target(_depot, Checked(now), keys);
            if (keys is not null || (now.Location != was.Location && !target.IsVolume))
                Trying(target.Store.Probe);
            all.Targets[all.Targets.IndexOf(was)] = now;
            if (now.State != was.State && now.State != TargetState.Active && all.Unmet() is { } unmet)
                throw RefusedException.OutOfOrder($"{unmet} Add a target or change the policy first.");
            if (keys is not null)
                StorageFile.SaveKeys(_depot.Folder, now.Name, now.Kind == TargetKind.S3 ? keys : throw RefusedException.BadRequest("Only an S3 target has keys."));
            step.Log(Operation.Configure, $"Changed {(keys is null ? "" : "the keys of ")}the target {Describe(now)}");
            return now;
        }));

    /// <summary>
    /// Declares that what now lies at a target's location is that target: a new disk in place of a dead one, or one that
    /// has lost its label. A fixity check then finds what is missing there, and a repair restores it.
    /// </summary>
    public TargetSettings Relabel(Caller caller, string name) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        var vault = new Vault(step);
        var target = vault.Resolve(name);
        Label(target, mayHoldKeys: true);
        StorageFile.Publish(vault.Settings, target);
        step.Log(Operation.Configure, $"Labelled {target.Location} as the target '{target.Name}'.");
        step.Commit();
        return target.Settings;
    });

    internal static (S3Place Place, S3Keys? Keys) ParseUrl(string url)
    {
        try
        {
            return S3Place.Parse(url);
        }
        catch (FormatException e)
        {
            throw RefusedException.BadRequest(e.Message);
        }
    }

    /// <summary>The settings with an absolute folder, or with a URL that has lost its keys and query.</summary>
    internal static (TargetSettings Settings, S3Keys? Keys) Located(TargetSettings settings, S3Keys? keys)
    {
        var location = RefusedException.Required(settings.Location, "a folder or a URL");
        if (!S3Place.IsUrl(location))
        {
            return settings.Kind == TargetKind.S3 || keys is not null
                ? throw RefusedException.BadRequest("An S3 target is named by a URL, and only it has keys.")
                : (settings with { Location = Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Location)) }, null);
        }
        var (place, own) = settings.Kind == TargetKind.Volume
            ? throw RefusedException.BadRequest("A volume is mounted as a folder, and has no URL.")
            : ParseUrl(location);
        return (settings with
        {
            Kind = TargetKind.S3,
            Location = place.Url,
            Endpoint = place.Endpoint ?? settings.Endpoint,
            Region = place.Region ?? settings.Region
        }, own ?? keys);
    }

    internal static List<TargetStatus> Status(Step step)
    {
        var held = step.Db.Copies.Join(step.Db.StoredObjects, copy => copy.Key, stored => stored.Key, (copy, stored) => new { copy.Target, copy.State, copy.Checked, stored.Size })
            .GroupBy(copy => copy.Target)
            .Select(copies => new
            {
                copies.Key,
                Count = copies.Count(),
                Bytes = copies.Sum(copy => copy.Size),
                Damaged = copies.Count(copy => copy.State != CopyState.Good),
                Oldest = copies.Min(copy => copy.Checked),
            })
            .ToDictionary(sum => sum.Key);
        return [.. new Vault(step).Targets.Select(target =>
        {
            var (sum, problem) = (held.GetValueOrDefault(target.Name), target.IsRetired ? null : target.Obstacle()?.Message);
            var free = target.IsRetired ? null : problem is null ? target.Store.FreeBytes : target.Settings.Capacity - (sum?.Bytes ?? 0);
            return new TargetStatus(target.Settings with { Location = target.Location }, problem, free, sum?.Count ?? 0, sum?.Bytes ?? 0, sum?.Damaged ?? 0, sum?.Oldest);
        })];
    }

    private static TargetSettings Checked(TargetSettings settings)
    {
        var (name, schedule) = (settings.Name, settings.Schedule);
        var fault = name.Length is 0 or > LongestName || !char.IsLetterOrDigit(name[0]) || !name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.')
                ? $"A target's name begins with a letter or digit, and has up to {LongestName} letters, digits, hyphens, underscores and full stops."
            : settings.Kind != TargetKind.Volume && (settings.Capacity is not null || settings.Shelf is not null) ? "Only a removable volume has a capacity and a shelf place."
            : settings.Kind != TargetKind.S3 && (settings.LockDays is not null || settings.Endpoint is not null) ? "Only an S3 target has an endpoint and an object lock."
            : settings.Endpoint is { } endpoint && !(Uri.TryCreate(endpoint, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" })
                ? "The endpoint is an http:// or https:// address, without keys."
            : settings.LockDays is < 1 or > MostLockDays || (settings.IsCompliance && settings.LockDays is null) ? $"An object lock lasts from 1 to {MostLockDays} days."
            : settings.Capacity < 1 || settings.WaitMinutes < 0 || schedule.MostMinutes < 1 || schedule.MostBytes < 1 || schedule.BytesPerSecond < 1
                ? "Capacities, budgets and rates are greater than zero."
            : null;
        settings.Shelf = string.IsNullOrWhiteSpace(settings.Shelf) ? null : SafeText.Line(settings.Shelf.Trim());
        schedule.Cron = string.IsNullOrWhiteSpace(schedule.Cron) ? null : Cron.Checked(schedule.Cron);
        return fault is null ? settings : throw RefusedException.BadRequest(fault);
    }

    private static string Describe(TargetSettings target) => string.Join(", ", new[]
    {
        $"'{target.Name}': {target.Kind.ToString().ToLowerInvariant()} at {target.Location}",
        target.State.ToString().ToLowerInvariant(),
        target.Capacity is null ? null : $"{target.Capacity} bytes",
        target.Shelf is null ? null : $"shelf {target.Shelf}",
        target.LockDays is null ? null : $"objects locked for {target.LockDays} days",
        target.Schedule.Cron is null ? "checked on request" : $"checked at {target.Schedule.Cron}",
        target.Schedule.Repair ? "with repair." : "without repair.",
    }.OfType<string>());

    /// <summary>A place that was just named and cannot be used is a mistake in the request, not a broken depot.</summary>
    private static void Trying(Action reach)
    {
        try
        {
            reach();
        }
        catch (IOException e)
        {
            throw RefusedException.BadRequest(e.Message);
        }
    }

    private void Label(Target target, bool mayHoldKeys) => Trying(() =>
    {
        var found = target.Store.ReadLabel();
        if (found is not null && found != new TargetLabel(_depot.Settings.Id, target.Name))
            throw RefusedException.BadRequest(
                $"{target.Location} is the target '{found.Name}' of {(found.Depot == _depot.Settings.Id ? "this" : "another")} depot already.");
        if (!mayHoldKeys && target.Settings.Kind != TargetKind.S3 && Directory.Exists(Path.Combine(target.Location, StorageKeys.AicFolder)))
            throw RefusedException.BadRequest($"{target.Location} holds packages already. Name an empty folder, or see 'dias rebuild --from'.");
        if (found is null)
            target.Store.WriteLabel();
        target.Store.Probe();
    });

    /// <summary>Volumes take turns at one mount point. Nothing else may overlap, and the depot's working folders get emptied.</summary>
    private void RequireOwnPlace(StorageSettings all, Target added)
    {
        static bool Overlap(string a, string b) => S3Place.IsUrl(a) || S3Place.IsUrl(b)
            ? $"{a}/".StartsWith($"{b}/", StringComparison.Ordinal) || $"{b}/".StartsWith($"{a}/", StringComparison.Ordinal)
            : DepotFolder.IsWithin(a, b) || DepotFolder.IsWithin(b, a);
        var folder = _depot.Folder;
        var taken = all.Targets.Where(other => other.State != TargetState.Retired && other.Endpoint == added.Settings.Endpoint).Select(other => new Target(_depot, other))
            .Where(other => !(other.IsVolume && added.IsVolume && other.Location == added.Location)).Select(other => other.Location)
            .Concat([folder.Controlled, folder.Scratch, folder.Locks, folder.WorkAreas, folder.Drop, folder.Exchange]);
        if (taken.FirstOrDefault(place => Overlap(place, added.Location)) is { } overlapped)
            throw RefusedException.BadRequest($"{added.Location} overlaps {overlapped}, which the depot uses already. A target needs a place of its own.");
    }
}
