namespace Dias.Packages.Eark;

internal enum EarkVersion
{
    V204,
    V210,
    V220,
}

/// <summary>The namespaces, profiles and vocabularies of the DILCIS Board's specifications.</summary>
internal static class EarkTerms
{
    public const string Mets = "http://www.loc.gov/METS/", XLink = "http://www.w3.org/1999/xlink",
        Csip = "https://DILCIS.eu/XML/METS/CSIPExtensionMETS", Sip = "https://DILCIS.eu/XML/METS/SIPExtensionMETS";

    public const string MetsName = "METS.xml", Documentation = "Documentation", Schemas = "Schemas", Representations = "Representations", Metadata = "Metadata";

    public const string DipProfile = "https://earkdip.dilcis.eu/profile/E-ARK-DIP.xml";

    /// <summary>RODA's own map, which gives a package's place in a hierarchy.</summary>
    public const string AncestorsMap = "RODA structural map";

    public const string MetsSchema = "eark/mets.xsd", CsipSchema = "eark/DILCISExtensionMETS.xsd", SipSchema = "eark/DILCISExtensionSIPMETS.xsd";

    public static readonly string[] PackageTypes = ["SIP", "AIP", "DIP", "AIU", "AIC"];

    public static readonly string[] RecordStatuses = ["NEW", "SUPPLEMENT", "REPLACEMENT", "TEST", "VERSION", "DELETE", "OTHER"];

    public static readonly string[] ChecksumTypes = ["Adler-32", "CRC32", "HAVAL", "MD5", "MNP", "SHA-1", "SHA-256", "SHA-384", "SHA-512", "TIGER", "WHIRLPOOL"];

    public static readonly string[] MetadataTypes =
    [
        "MARC", "MODS", "EAD", "DC", "NISOIMG", "LC-AV", "VRA", "TEIHDR", "DDI", "FGDC", "LOM", "PREMIS", "PREMIS:OBJECT", "PREMIS:AGENT",
        "PREMIS:RIGHTS", "PREMIS:EVENT", "TEXTMD", "METSRIGHTS", "ISO 19115:2003 NAP", "EAC-CPF", "LIDO", "OTHER",
    ];

    private static readonly string[] Categories =
    [
        "Textual works – Print", "Textual works – Digital", "Textual works – Electronic Serials", "Digital Musical Composition (score-based representations)",
        "Photographs – Print", "Photographs – Digital", "Other Graphic Images – Print", "Other Graphic Images – Digital", "Microforms",
        "Audio – On Tangible Medium (digital or analog)", "Audio – Media-independent (digital)", "Motion Pictures – Digital and Physical Media",
        "Video – File-based and Physical Media", "Software", "Datasets", "Geospatial Data", "Databases", "Websites", "Collection", "Event",
        "Interactive resource", "Physical object", "Service", "Mixed", "Other", "OTHER",
    ];

    private static readonly string[] CategoriesSince220 =
    [
        "Musical Scores - Print", "Musical Scores - Digital", "Software and Video Games", "Email", "Geographic Information System (GIS) - Vector Data",
        "GIS Raster and Georeferenced Images", "GIS Vector and Raster Combined", "Non-GIS Cartographic", "2D and 3D Computer Aided Design",
        "Design (schematics, architectural drawings) - Print", "Scanned 3D Objects (output from photogrammetry scanning)", "Web Archives", "Image",
        "Moving image", "Sound", "Still image", "Text",
    ];

    private static readonly string[] InformationTypes = ["ERMS", "SIARD1", "SIARD2", "SIARDDK", "GeoData", "MIXED", "OTHER"];

    // The vocabulary and the extension schema spell the archival terms differently. Both spellings count.
    private static readonly string[] InformationTypesSince210 =
    [
        "citscarchival_v1_0", "citcarchival_v1_0", "citserms_v2_1", "citspremis_v1_0", "citsehpj_v1_0", "citsehcr_v1_0", "citssiard_v1_0", "citsgeospatial_v3_0",
    ];

    private static readonly string[] InformationTypesSince220 =
        ["cscarchival_v1_0", "citsarchival_v1_0", "csarchival_v1_0", "citserms_v3_0", "cspremis_v1_0", "citsehpj_v2_0", "cits3dpm_v1_0"];

    public static PackagePath RepresentationsFolder { get; } = PackagePath.Parse("representations");

    public static PackagePath DescriptiveFolder { get; } = PackagePath.Parse("metadata/descriptive");

    public static PackagePath PreservationFolder { get; } = PackagePath.Parse("metadata/preservation");

    public static string SipProfile(EarkVersion version) => $"https://earksip.dilcis.eu/profile/E-ARK-SIP{(version == EarkVersion.V220 ? "-v2-2-0" : "")}.xml";

    public static bool IsCategory(string term, EarkVersion version) => Categories.Contains(term) || (version >= EarkVersion.V220 && CategoriesSince220.Contains(term));

    public static bool IsInformationType(string term, EarkVersion version) => InformationTypes.Contains(term)
        || (version >= EarkVersion.V210 && InformationTypesSince210.Contains(term))
        || (version >= EarkVersion.V220 && InformationTypesSince220.Contains(term));

    /// <exception cref="NotSupportedException">The text is no version that Dias knows.</exception>
    public static EarkVersion? ParseVersion(string? text) => text switch
    {
        null => null,
        "2.0" or "2.0-DRAFT" or "2.0.0" or "2.0.1" or "2.0.2" or "2.0.3" or "2.0.4" => EarkVersion.V204,
        "2.1" or "2.1.0" => EarkVersion.V210,
        "2.2" or "2.2.0" => EarkVersion.V220,
        _ => throw new NotSupportedException($"The versions of E-ARK are 2.0.4, 2.1.0 and 2.2.0, not '{text}'."),
    };
}
