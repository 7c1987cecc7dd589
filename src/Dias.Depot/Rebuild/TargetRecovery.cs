using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>Finds the targets again: any one of them names all the others.</summary>
internal static class TargetRecovery
{
    /// <summary>Saves the newest settings that can be found.</summary>
    /// <returns>The targets in use that are within reach.</returns>
    public static List<Target> Run(Step step, RebuildOptions options, FindingList findings)
    {
        var folder = step.Depot.Folder;
        var settings = StorageFile.Load(folder);
        var seed = Seed(step, options);
        List<Target> known = seed is null ? [] : [seed];
        var changed = false;
        while (Newest(known.Concat(settings.Targets.Select(target => new Target(step.Depot, target))), settings.Revision) is { } newer)
            (settings, changed) = (newer with { Alerts = settings.Alerts, Migrations = settings.Migrations }, true);
        if (seed is not null && (options.From is not null || seed.Name != DepotFolder.FirstTarget) && Relocate(step.Depot, settings, seed))
            (settings.Revision, changed) = (settings.Revision + 1, true);
        if (changed)
            StorageFile.Save(folder, settings);

        var obstacles = new Vault(step).InUse.Select(target => (Target: target, Obstacle: target.Obstacle()?.Message)).ToList();
        if (obstacles.TrueForAll(item => item.Obstacle is not null))
            throw new TargetUnreachableException($"No target is within reach. {string.Join(' ', obstacles.Select(item => item.Obstacle))}");
        findings.AddRange(obstacles.Where(item => item.Obstacle is not null).Select(item => Finding.NotChecked(
            "target-not-read", item.Target.Name, $"{item.Obstacle} What only it holds is not restored, and could be newer. Run 'dias rebuild' again when it is there.")));
        return [.. obstacles.Where(item => item.Obstacle is null).Select(item => item.Target)];
    }

    /// <summary>The target to start from, under the name that its label gives. Null if the depot's own folder has none.</summary>
    private static Target? Seed(Step step, RebuildOptions options)
    {
        var depot = step.Depot;
        var (place, keys) = options.From is { } from ? StorageTargets.Located(from, options.Keys) : (new TargetSettings { Location = DepotFolder.FirstTarget }, null);
        place.Name = DepotFolder.FirstTarget;
        if (new Target(depot, place, keys).Store.ReadLabel() is not { } label)
            return options.From is null ? null : throw RefusedException.NotFound($"{place.Location} is no storage target: it has no {TargetLabel.Key}.");
        if (label.Depot != depot.Settings.Id)
            Become(step, label.Depot, place.Location);
        if (keys is not null)
            StorageFile.SaveKeys(depot.Folder, Path.GetFileName(label.Name), keys);
        return new Target(depot, place with { Name = label.Name });
    }

    /// <summary>A depot that was made just to be rebuilt takes the id of the one that is lost.</summary>
    private static void Become(Step step, Guid id, string location)
    {
        var folder = step.Depot.Folder;
        if (step.Db.StoredObjects.Any())
            throw RefusedException.BadRequest($"{location} belongs to another depot, {id}. Rebuild that in a new folder.");
        var first = folder.First(id);
        if (first.ReadLabel()?.Depot == folder.Settings.Id)
            first.WriteLabel();
        folder.Save(folder.Settings with { Id = id });
    }

    private static StorageSettings? Newest(IEnumerable<Target> targets, int than) => targets.Where(target => target.Obstacle() is null)
        .SelectMany(target => target.Store.List(StorageKeys.SettingsFolder), (target, stored) => (target, stored))
        .Where(item => string.CompareOrdinal(item.stored.Key, StorageKeys.Settings(than)) > 0)
        .OrderByDescending(item => item.stored.Key, StringComparer.Ordinal)
        .Select(item => item.target.TryRead(item.stored.Key, item.stored.Version) is { } json ? StorageFile.Parse(json) : null)
        .FirstOrDefault(settings => settings?.Revision > than);

    /// <summary>Makes the settings say where the seed now lies. A target whose place it has taken is gone.</summary>
    private static bool Relocate(DiasDepot depot, StorageSettings settings, Target seed)
    {
        var own = settings.Targets.Find(target => target.Name == seed.Name);
        if (own is not null && new Target(depot, own).Location == seed.Location)
            return false;
        foreach (var displaced in settings.Targets.Where(target => target.Kind != TargetKind.Volume && new Target(depot, target).Location == seed.Location))
            displaced.State = TargetState.Retired;
        if (own is null)
            settings.Targets.Add(seed.Settings);
        else
            (own.Location, own.Endpoint, own.Kind) = (seed.Settings.Location, seed.Settings.Endpoint,
                own.Kind == TargetKind.Volume && seed.Settings.Kind == TargetKind.Disk ? own.Kind : seed.Settings.Kind);
        return true;
    }
}
