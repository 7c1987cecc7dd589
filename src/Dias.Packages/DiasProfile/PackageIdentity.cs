namespace Dias.Packages;

public enum PackageType
{
    Sip,
    Aip,
    Aiu,
    Dip,
    Aic,
}

public static class PackageTypes
{
    /// <summary>The spelling of METS and JSON: <c>AIP</c>.</summary>
    public static string ToText(this PackageType type) => type.ToString().ToUpperInvariant();
}

/// <summary>What the header of a DIAS package, of its info file or of an AIC says.</summary>
/// <param name="Id">Also the name of the tar and of its root folder.</param>
/// <param name="Type">The kind of package.</param>
/// <param name="Created">In UTC.</param>
/// <param name="Description">The material.</param>
/// <param name="Depot">The name of the depot that keeps it, if known.</param>
public sealed record PackageIdentity(Guid Id, PackageType Type, DateTime Created, Description Description, string? Depot = null)
{
    /// <summary>The AIC that a stored package belongs to.</summary>
    public Guid? Aic { get; init; }

    public int? Generation { get; init; }
}
