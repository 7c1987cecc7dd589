namespace Dias.Depot;

/// <summary>A <see cref="Case"/> as JSON, with the columns that it is looked up by.</summary>
internal sealed class CaseRow
{
    public Guid Id { get; set; }
    public CaseKind Kind { get; set; }
    public CaseState State { get; set; }
    public DateTime Opened { get; set; }
    public Guid? Aic { get; set; }
    public string? TesterKey { get; set; }
    public int Version { get; set; }
    public string Json { get; set; } = "";
}

/// <summary>What an AIC is listed and searched by. A name that ends in Key is folded, as <see cref="SearchKey"/> does.</summary>
internal sealed class AicRow
{
    public Guid Id { get; set; }
    public int Revision { get; set; }
    public DateTime Created { get; set; }
    public string? Title { get; set; }
    public string? Creator { get; set; }
    public string? StartDate { get; set; }
    public string? EndDate { get; set; }
    public int? FirstDay { get; set; }
    public int? LastDay { get; set; }
    public string ContentType { get; set; } = "";
    public string? Agreement { get; set; }
    public string? SourceId { get; set; }
    public string? ParentId { get; set; }
    public bool IsDeposit { get; set; }
    public bool IsSensitive { get; set; }
    public bool IsHeld { get; set; }

    /// <summary>Of the active AIP; null if there is none.</summary>
    public int? Generation { get; set; }

    /// <summary>Of all its tars together.</summary>
    public long Size { get; set; }
    public string TitleKey { get; set; } = "";
    public string CreatorKey { get; set; } = "";

    /// <summary>The categories and legal bases; empty if there is no restriction.</summary>
    public string RestrictionKey { get; set; } = "";

    /// <summary>Its own id, the sender's, and the reference code.</summary>
    public string IdKey { get; set; } = "";
}

/// <summary>The newest revision of an AIC, whole. It lies apart so that a search need not read past it.</summary>
internal sealed class AicStateRow
{
    public Guid Id { get; set; }
    public string Sha256 { get; set; } = "";
    public string Json { get; set; } = "";
}

internal sealed class PackageRow
{
    /// <summary>Stands for the package in each of its files' rows, where an id would take four times the room.</summary>
    public int Number { get; set; }
    public Guid Id { get; set; }
    public Guid Aic { get; set; }
    public bool IsActive { get; set; }

    /// <summary>Set while the package is a delivery that the depot holds.</summary>
    public string? Fingerprint { get; set; }

    /// <summary>How many rows it has in Files. Null for a delivery that was superseded from the start, until someone looks into it.</summary>
    public int? Files { get; set; }
}

internal sealed class FileRow
{
    /// <summary>In the order that <see cref="CatalogueDatabase.InsertFiles"/> writes them.</summary>
    public const string Columns = """ "Package", "Ordinal", "Path", "NameKey", "IsContent", "Size", "Modified", "Offset", "Sha256", "Puids", "IsMisnamed" """;

    public int Package { get; set; }

    /// <summary>Counts from 0: the content by path, and then the rest.</summary>
    public int Ordinal { get; set; }

    /// <summary>From the package's root, as an href, which can spell any name.</summary>
    public string Path { get; set; } = "";
    public string NameKey { get; set; } = "";
    public bool IsContent { get; set; }
    public long Size { get; set; }

    /// <summary>In seconds since 1970.</summary>
    public long Modified { get; set; }

    /// <summary>Where the bytes start in the tar. Null if they lie inside another archive there.</summary>
    public long? Offset { get; set; }
    public byte[] Sha256 { get; set; } = [];

    /// <summary>Separated by spaces. Empty if the format is unknown, and null if the file was not identified.</summary>
    public string? Puids { get; set; }
    public bool IsMisnamed { get; set; }
}
