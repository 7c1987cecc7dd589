namespace Dias.Packages;

/// <summary>Where things lie in the packages that Dias writes, below the tar's root folder. The names are the DIAS report's.</summary>
public static class DiasLayout
{
    public static readonly PackagePath Content = PackagePath.Parse("content");
    public static readonly PackagePath Descriptive = PackagePath.Parse("descriptive_metadata");
    public static readonly PackagePath Administrative = PackagePath.Parse("administrative_metadata");

    /// <summary>The depot's own records: log, reports, notes, and what came beside the delivery.</summary>
    public static readonly PackagePath Operations = Administrative / "repository_operations";

    /// <summary>All that the delivered package held outside its content, under the paths that it had there.</summary>
    public static readonly PackagePath Submission = Administrative / "submission";

    public static readonly PackagePath Schemas = Administrative / "schemas";
    public static readonly PackagePath Mets = PackagePath.Parse("dias-mets.xml");
    public static readonly PackagePath Premis = Administrative / "dias-premis.xml";
    public static readonly PackagePath Ead = Descriptive / "ead.xml";
    public static readonly PackagePath EacCpf = Descriptive / "eac-cpf.xml";

    /// <summary>Each official schema's place in a package, and the project's own that stands in for it.</summary>
    internal static readonly (string Official, PackagePath Path, string? Own)[] SchemaPlaces =
    [
        (OfficialSchemas.StrictMets, PackagePath.Parse("dias-mets.xsd"), OwnSchemas.Mets),
        (OfficialSchemas.Premis, Administrative / "dias-premis.xsd", OwnSchemas.Premis),
        (OfficialSchemas.Ead2002, Descriptive / "ead.xsd", OwnSchemas.Ead),
        (OfficialSchemas.EacCpf, Descriptive / "eac-cpf.xsd", OwnSchemas.EacCpf),
        (OfficialSchemas.XLink, Schemas / "xlink.xsd", null),
        (OfficialSchemas.Xml, Schemas / "xml.xsd", null),
    ];

    /// <summary>Whether <see cref="DiasPackageWriter"/> makes this file anew for each package.</summary>
    public static bool IsGenerated(PackagePath path) => path == Mets || path == Premis || path == Ead || path == EacCpf
        || path == Schemas / OwnSchemas.XLink || SchemaPlaces.Any(place => place.Path == path || (place.Own is not null && path == Schemas / place.Own));
}
