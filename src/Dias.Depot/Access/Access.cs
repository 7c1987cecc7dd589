using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

public enum DipPackaging
{
    /// <summary>A tar with an info file.</summary>
    Dias,

    /// <summary>A bag in a tar.</summary>
    Bagit,

    /// <summary>An E-ARK DIP in a tar.</summary>
    Eark,

    /// <summary>The whole AIP, with its metadata and logs, as a bag in Archivematica's layout.</summary>
    Archivematica,
}

public sealed record DipOrder
{
    /// <summary>Where it goes. By default the depot's exchange folder.</summary>
    public string? Folder { get; init; }

    /// <summary>Files or folders of the content. None means all.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>One of the content type's <see cref="IContentType.AccessFormats"/>. Null means the content as it is preserved.</summary>
    public string? Format { get; init; }

    /// <summary>Replace files by lighter copies, where the depot has an access rule for their format.</summary>
    public bool AccessCopies { get; init; }

    /// <summary>Change the names that this system cannot hold. PREMIS keeps the original ones.</summary>
    public Files.TargetSystem? NamesFor { get; init; }

    public DipPackaging Packaging { get; init; }

    /// <summary>Access or research.</summary>
    public Purpose Purpose { get; init; } = Purpose.Access;

    /// <summary>Who it is for, and why. It is required where the DIP would hold restricted or sensitive material.</summary>
    public string? Reason { get; init; }

    /// <summary>Also keep it in storage, under the AIC.</summary>
    public bool Store { get; init; }
}

/// <summary>A DIP that has been handed out.</summary>
public sealed record Dip
{
    public Guid Id { get; init; }

    public Guid Aic { get; init; }

    public string? Title { get; init; }

    public DateTime Created { get; init; }

    public required string CreatedBy { get; init; }

    public Purpose Purpose { get; init; }

    /// <summary>Where the tar was put. It is the receiver's from then on, and may be gone.</summary>
    public required string Path { get; init; }

    public long Size { get; init; }

    public required string Sha256 { get; init; }

    public bool IsStored { get; init; }
}

/// <summary>Making and handing out DIPs.</summary>
public sealed class Access
{
    private readonly DiasDepot _depot;

    internal Access(DiasDepot depot) => _depot = depot;

    /// <summary>
    /// Makes a DIP from the active AIP. If the AIC was checked out for a DIP and is checked in again, the DIP is made
    /// from that work instead, which then ends.
    /// </summary>
    public Dip Create(Caller caller, Guid id, DipOrder order) => _depot.Run(caller, Operation.MakeDip, Roles.Archivist, step => new DipMaking(step, order).Run(id), id);

    /// <summary>Newest first.</summary>
    public Page<Dip> Find(Caller caller, Guid? aic = null, int skip = 0, int take = 100) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var dips = aic is null ? step.Db.Dips.AsNoTracking() : step.Db.Dips.AsNoTracking().Where(dip => dip.Aic == aic);
        return new Page<Dip>([.. dips.OrderByDescending(dip => dip.Created).ThenBy(dip => dip.Id).Skip(skip).Take(take)], dips.Count());
    }, aic);

    /// <summary>The tar, from where it was put or else from storage. The stream can seek.</summary>
    public (Dip Dip, Stream Content) Open(Caller caller, Guid id) => _depot.Run(caller, Operation.Download, Roles.Archivist, step =>
    {
        var dip = step.Db.Dips.AsNoTracking().FirstOrDefault(dip => dip.Id == id) ?? throw RefusedException.NotFound($"The depot has made no DIP {id}.");
        if (!step.GetAic(dip.Aic).Rights.Allows(dip.Purpose))
            throw RefusedException.OutOfOrder("The material is now a deposit. It may be maintained, but not handed out.");
        Stream content = DiskEntry.At(dip.Path) is { Type: EntryType.File } entry && entry.Size == dip.Size ? new FileStream(Disk.OpenRead(dip.Path), FileAccess.Read)
            : dip.IsStored ? new Vault(step).Extract(StorageKeys.Tar(dip.Aic, id), 0, new Fixity(dip.Size, Checksum.Parse(dip.Sha256)))
            : throw RefusedException.NotFound($"The DIP is no longer at {dip.Path}. Order a new one.");
        step.Log(Operation.Download, $"The DIP {id}. Purpose: {dip.Purpose.ToString().ToLowerInvariant()}.");
        step.Commit();
        return (dip, content);
    }, id);
}
