using Dias.Packages;

namespace Dias.Depot;

/// <summary>Where work areas lie, and how the depot reads one, trusting nothing in it.</summary>
internal static class WorkAreaFolder
{
    /// <summary>Makes an empty work area, and removes the case's former one.</summary>
    public static string Prepare(DepotFolder depot, Case item, string tester, string? parentFolder)
    {
        var parent = parentFolder is null ? Path.Combine(depot.WorkAreas, FolderName(tester)) : Path.GetFullPath(parentFolder);
        if (DepotFolder.IsWithin(parent, depot.Root) && !DepotFolder.IsWithin(parent, Path.Combine(depot.Root, "work")))
            throw RefusedException.BadRequest($"{parent} lies in the depot's own folder, where a work area could reach the controlled area.");
        // A folder that the administrator made keeps its rights, which are what lets the tester in.
        var isPrepared = Directory.Exists(parent) && !DepotFolder.IsWithin(parent, depot.Root) && (parentFolder is not null || !IsClosed(parent));
        if (!Directory.Exists(parent))
            DepotFolder.Close(Directory.CreateDirectory(parent).FullName);
        var area = Path.Combine(parent, item.Id.ToString());
        foreach (var former in new[] { item.WorkArea, area }.OfType<string>())
        {
            if (TryRemove(former) is { } obstacle)
                throw RefusedException.OutOfOrder(obstacle);
        }
        const UnixFileMode OwnerAndGroup = (UnixFileMode)0b111_111_000, OwnerOnly = (UnixFileMode)0b111_000_000;
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(area) : Directory.CreateDirectory(area, isPrepared ? OwnerAndGroup : OwnerOnly);
        return area;
    }

    /// <summary>For a work area that is no longer needed. One that must stay is logged, since it holds a copy of the material.</summary>
    public static void ClearAway(Step step, string area)
    {
        if (TryRemove(area) is not { } obstacle)
            return;
        step.Log(Operation.Discard, obstacle, Outcome.Warning);
        step.Commit();
    }

    /// <summary>The work area's files, hashed.</summary>
    /// <exception cref="RefusedException">It is missing, or holds a link, a device or a file that cannot be read.</exception>
    public static FileTree Read(Step step, Case item)
    {
        var source = step.Own(PackageSource.Open(Existing(item), step.SourceOptions));
        var findings = source.Findings;
        source.Tree.HashAll(findings, step.Cancellation);
        return findings.HasErrors ? throw RefusedException.Errors("The work area", [.. findings], "") : source.Tree;
    }

    public static string Existing(Case item) => DiskEntry.At(item.WorkArea!)?.Type == EntryType.Folder && DiskEntry.List(item.WorkArea!).Count > 0
        ? item.WorkArea!
        : throw new RefusedException(Refusal.BadPackage,
            $"The work area {item.WorkArea} is missing or empty. The original is safe: put the folder back, or cancel the checkout and check out anew.",
            [Finding.Error("work-area-missing", item.WorkArea!, "The work area is missing or empty.")]);

    /// <returns>Why it is still there, or null.</returns>
    private static string? TryRemove(string area)
    {
        try
        {
            Disk.Delete(area);
            return null;
        }
        catch (UnauthorizedAccessException e)
        {
            return $"The work area {area} could not be removed ({e.Message}). Whoever copied that in must remove it, or run 'chmod -R g+rwX' on it.";
        }
    }

    private static bool IsClosed(string folder) => !OperatingSystem.IsWindows() && ((int)File.GetUnixFileMode(folder) & 0b111_111) == 0;

    /// <summary>A user name may hold anything, and two names must not share a folder.</summary>
    private static string FolderName(string tester) => Uri.EscapeDataString(tester.ToLowerInvariant()) is var name && name.StartsWith('.') ? $"%2E{name[1..]}" : name;
}
