using System.Text.Json.Serialization;

namespace Dias.Packages;

public enum PackageState
{
    Active,
    Inactive,

    /// <summary>A DIP, which is neither active nor superseded.</summary>
    Stored,

    /// <summary>The tar is gone; its record stays.</summary>
    Deleted,
}

/// <summary>What an AIP that is a delivery, unchanged, wraps.</summary>
public enum DeliveryForm
{
    /// <summary>Nothing: the delivery was this very tar.</summary>
    Tar,

    /// <summary>A folder, which is the tar's only root entry.</summary>
    Folder,

    /// <summary>One file, perhaps an archive, which is the tar's only entry.</summary>
    File,
}

/// <summary>How to find the content in an AIP that is a delivery.</summary>
/// <param name="Form">What the tar wraps.</param>
/// <param name="Name">The name that it was delivered under.</param>
/// <param name="ContentFolder">Where the content lies in the opened delivery, as <see cref="PackagePath.ToHref"/> spells it.</param>
/// <param name="Fingerprint">Equal for deliveries of the same bytes.</param>
public sealed record Submission(DeliveryForm Form, string Name, string ContentFolder, Checksum Fingerprint);

/// <summary>One tar of an AIC.</summary>
/// <param name="Id">The tar's name.</param>
/// <param name="Type">AIP, AIU or DIP.</param>
/// <param name="Generation">AIPs count from 0. The AIUs of each AIP count from 1, and so do its DIPs.</param>
/// <param name="Created">In UTC.</param>
/// <param name="Fixity">The tar's size and checksum.</param>
public sealed record AicPackage(Guid Id, PackageType Type, int Generation, DateTime Created, Fixity Fixity)
{
    public PackageState State { get; init; }

    /// <summary>The AIP that an AIU adds to, or that a DIP was made from.</summary>
    public Guid? Aip { get; init; }

    /// <summary>Set on an AIP that is a delivery, unchanged.</summary>
    public Submission? Submission { get; init; }

    [JsonIgnore]
    public string Label => $"{Type.ToText()}-{Generation}";
}

/// <summary>
/// One revision of an archival information collection: the description and rights of some material, and every package
/// that holds it. Its methods keep the rules of the DIAS model, and throw <see cref="InvalidOperationException"/> for
/// a move that would break one.
/// </summary>
/// <param name="Id">The same in all revisions.</param>
/// <param name="Created">When the first revision was made, in UTC.</param>
/// <param name="Description">The material.</param>
public sealed record Aic(Guid Id, DateTime Created, Description Description)
{
    /// <summary>Counts from 1; 0 before it is first stored.</summary>
    public int Revision { get; init; }

    /// <summary>The checksum of the revision before.</summary>
    public Checksum? Previous { get; init; }

    public DateTime Modified { get; init; }

    public string? Depot { get; init; }

    public string ContentType { get; init; } = GenericContent.Instance.Id;

    public Rights Rights { get; init; } = new();

    public SuppliedDescription Supplied { get; init; } = new();

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<AicPackage> Packages { get; init; } = [];

    public IReadOnlyList<PremisEvent> Events { get; init; } = [];

    /// <summary>Null only when every AIP has been deleted.</summary>
    [JsonIgnore]
    public AicPackage? ActiveAip => Packages.SingleOrDefault(package => package is { Type: PackageType.Aip, State: PackageState.Active });

    [JsonIgnore]
    public AicPackage? ActiveAiu => Packages.SingleOrDefault(package => package is { Type: PackageType.Aiu, State: PackageState.Active });

    public int NextGeneration(PackageType type) => type == PackageType.Aip
        ? Packages.Count(package => package.Type == type)
        : Packages.Count(package => package.Type == type && package.Aip == ActiveAip?.Id) + 1;

    /// <summary>Adds a package. An AIP retires the former AIP and its AIU; an AIU retires the former AIU.</summary>
    public Aic With(AicPackage added)
    {
        if (added.Type is PackageType.Sip or PackageType.Aic || added.Generation != NextGeneration(added.Type) || Packages.Any(package => package.Id == added.Id))
            throw new InvalidOperationException($"{added.Label} cannot be the next package of the AIC {Id}.");
        var parent = added.Type == PackageType.Aip ? (Guid?)null : ActiveAip?.Id ?? throw new InvalidOperationException($"The AIC {Id} has no active AIP.");
        bool Retires(AicPackage package) => package.State == PackageState.Active && (added.Type == PackageType.Aip || added.Type == package.Type);
        return this with
        {
            Packages =
            [
                .. Packages.Select(package => Retires(package) ? package with { State = PackageState.Inactive } : package),
                added with { State = added.Type == PackageType.Dip ? PackageState.Stored : PackageState.Active, Aip = parent },
            ],
        };
    }

    /// <summary>Why a package cannot be deleted, or null if it can.</summary>
    public string? ObstacleToDeleting(Guid id) => Packages.FirstOrDefault(package => package.Id == id) switch
    {
        null => $"The AIC {Id} has no package {id}.",
        { State: PackageState.Deleted } package => $"{package.Label} is deleted already.",
        _ when Rights.Hold is { } hold => $"The AIC is under a hold: {hold}",
        { State: PackageState.Active, Type: PackageType.Aiu } package => $"{package.Label} is active. It can be deleted once it is superseded or its AIP is gone.",
        { State: PackageState.Active } package when Packages.Any(other => other is { Type: PackageType.Aip, State: PackageState.Inactive }) =>
            $"{package.Label} is active, and can be deleted only as the last AIP. Delete the earlier generations first.",
        _ => null,
    };

    /// <summary>Marks a package as deleted. Its AIU turns inactive with it.</summary>
    public Aic Without(Guid id) => ObstacleToDeleting(id) is { } obstacle ? throw new InvalidOperationException(obstacle) : this with
    {
        Packages =
        [
            .. Packages.Select(package => package.Id == id ? package with { State = PackageState.Deleted }
                : package.Aip == id && package.State == PackageState.Active ? package with { State = PackageState.Inactive }
                : package),
        ],
    };

    public Aic With(PremisEventType type, DateTime time, string agent, string detail, params IEnumerable<Guid> objects) => this with
    {
        Events = [.. Events, new PremisEvent(Guid.NewGuid(), type, time, agent, SafeText.Paragraphs(detail), [.. objects.Select(id => new LinkedObject(id.ToString()))])],
    };
}
