using Dias.Packages;

namespace Dias.Depot;

/// <summary>
/// The files of a work area, for a tester who cannot reach its folder. No path leaves the work area, also not through
/// a link. Edits are not logged one by one: the difference control finds them at check-in.
/// </summary>
public sealed class WorkAreaFiles
{
    private const Roles Workers = Roles.Archivist | Roles.Tester;

    private readonly DiasDepot _depot;

    internal WorkAreaFiles(DiasDepot depot) => _depot = depot;

    /// <summary>Folders first, and then by name.</summary>
    public Page<DiskEntry> List(Caller caller, Guid id, PackagePath folder, int skip = 0, int take = 100) => _depot.Read(caller, Workers, step =>
    {
        var entries = DiskEntry.List(Resolve(step, id, folder, EntryType.Folder));
        return new Page<DiskEntry>([.. entries.OrderBy(entry => entry.Type != EntryType.Folder).ThenBy(entry => entry.Name, StringComparer.Ordinal).Skip(skip).Take(take)],
            entries.Count);
    }, id);

    /// <summary>The stream can seek.</summary>
    public Stream Open(Caller caller, Guid id, PackagePath path) =>
        _depot.Read(caller, Workers, step => new FileStream(Disk.OpenRead(Resolve(step, id, path, EntryType.File)), FileAccess.Read), id);

    /// <summary>Adds or replaces a file, and makes its folders. A broken upload changes nothing.</summary>
    public void Write(Caller caller, Guid id, PackagePath path, Stream content) => Edit(caller, id, step =>
    {
        var target = Resolve(step, id, path, expected: null);
        if (DiskEntry.At(target)?.Type == EntryType.Folder)
            throw RefusedException.BadRequest($"{path} is a folder.");
        var incoming = Path.Combine(step.GetCase(id).WorkArea!, $".{Guid.NewGuid():N}{Durable.PartialSuffix}");
        step.Own(new Tidy(() => Disk.Delete(incoming)));
        using (var stream = Disk.CreateNew(incoming))
            content.CopyTo(stream, 1 << 20);
        Disk.CreateFolder(Path.GetDirectoryName(target)!);
        Disk.Delete(target);
        Disk.Move(incoming, target);
    });

    public void Move(Caller caller, Guid id, PackagePath from, PackagePath to) => Edit(caller, id, step =>
    {
        var (source, target) = (Resolve(step, id, from, expected: null), Resolve(step, id, to, expected: null));
        if (DiskEntry.At(source) is null)
            throw RefusedException.NotFound($"The work area has no {from}.");
        if (DiskEntry.At(target) is not null || to.IsBelow(from))
            throw RefusedException.BadRequest($"{to} exists already, or lies inside what is moved.");
        Disk.CreateFolder(Path.GetDirectoryName(target)!);
        Disk.Move(source, target);
    });

    /// <summary>Removes a file, a link, or a folder with all in it.</summary>
    public void Remove(Caller caller, Guid id, PackagePath path) => Edit(caller, id, step => Disk.Delete(Resolve(step, id, path, expected: null)));

    /// <param name="step">The caller must be allowed to work on the case.</param>
    /// <param name="id">The case.</param>
    /// <param name="path">In its work area.</param>
    /// <param name="expected">What must lie there. Null allows anything or nothing, but not the root.</param>
    private static string Resolve(Step step, Guid id, PackagePath path, EntryType? expected)
    {
        var area = WorkAreaFolder.Existing(step.GetWorkableCase(id).RequireCheckedOut());
        for (var above = path.Parent; !above.IsRoot; above = above.Parent)
        {
            if (DiskEntry.At(above.In(area)) is { Type: not EntryType.Folder })
                throw RefusedException.BadRequest($"{above} is not a folder.");
        }
        if (expected is null ? path.IsRoot : DiskEntry.At(path.In(area))?.Type != expected)
            throw RefusedException.NotFound($"The work area has no {expected?.ToString().ToLowerInvariant() ?? "file"} '{path}'.");
        return path.In(area);
    }

    private void Edit(Caller caller, Guid id, Action<Step> edit) => _depot.Read(caller, Workers, step =>
    {
        // Under the case's lock, a check-in never sees half an edit.
        step.Lock(step.GetWorkableCase(id).Id.ToString(), TimeSpan.FromSeconds(30));
        edit(step);
        return true;
    }, id);
}
