using System.Globalization;

namespace Dias.Packages.Eark;

/// <summary>The requirements on a reference to a file. CSIP repeats them for each kind of section, under these ids.</summary>
internal sealed record ReferenceRules(string LocatorType, string LinkType, string Href, string MediaType, string Size, string Created, string Checksum,
    string ChecksumType)
{
    private const int LongestMediaType = 256;

    public static ReferenceRules Descriptive { get; } = new("CSIP22", "CSIP23", "CSIP24", "CSIP26", "CSIP27", "CSIP28", "CSIP29", "CSIP30");

    public static ReferenceRules Provenance { get; } = new("CSIP36", "CSIP37", "CSIP38", "CSIP40", "CSIP41", "CSIP42", "CSIP43", "CSIP44");

    public static ReferenceRules Rights { get; } = new("CSIP49", "CSIP50", "CSIP51", "CSIP53", "CSIP54", "CSIP55", "CSIP56", "CSIP57");

    public static ReferenceRules Content { get; } = new("CSIP77", "CSIP78", "CSIP79", "CSIP68", "CSIP69", "CSIP70", "CSIP71", "CSIP72");

    /// <summary>CSIP has no requirements on technical and source metadata, but their files must be whole too.</summary>
    public static ReferenceRules Unspecified { get; } = new("", "", "file-missing", "", "file-changed", "", "file-changed", "");

    /// <summary>Checks what <paramref name="facts"/> says about the file that <paramref name="locator"/> points at, and gives that file.</summary>
    public PackageFile? Check(MetsFile mets, MetsElement facts, MetsElement? locator)
    {
        if (!ReferenceEquals(this, Unspecified))
            CheckAttributes(mets, facts, locator);
        if (locator is null || !locator.Has("xlink:href") || mets.Package.Listed.Resolve(mets, Href, locator, facts) is not { } file)
            return null;
        if (long.TryParse(facts["SIZE"], CultureInfo.InvariantCulture, out var size) && size != file.Size)
            mets.Package.Context.Findings.Add(Finding.Error(Size, file.Path.Value,
                $"{mets.File} states {size} bytes, but the file has {file.Size}. Ask the sender for a new copy."));
        if (facts.Has("CHECKSUM") && facts.Has("CHECKSUMTYPE"))
            mets.Package.Listed.Verify(mets.File, Checksum, file, facts["CHECKSUMTYPE"]!, facts["CHECKSUM"]!.Trim());
        return file;
    }

    private void CheckAttributes(MetsFile mets, MetsElement facts, MetsElement? locator)
    {
        if (locator is not null)
        {
            mets.RequireOneOf(LocatorType, locator, "LOCTYPE", "URL");
            mets.RequireOneOf(LinkType, locator, "xlink:type", "simple");
            mets.Require(Href, locator, "xlink:href");
        }
        if (mets.Require(MediaType, facts, "MIMETYPE") is { } mediaType)
            CheckMediaType(mets, facts, mediaType);
        if (mets.Require(Size, facts, "SIZE") is { } size && !(long.TryParse(size, CultureInfo.InvariantCulture, out var bytes) && bytes >= 0))
            mets.Must(Size, facts, $"SIZE is '{size}', but must be a number of bytes.");
        mets.RequireTime(Created, facts, "CREATED");
        mets.Require(Checksum, facts, "CHECKSUM");
        mets.RequireOneOf(ChecksumType, facts, "CHECKSUMTYPE", EarkTerms.ChecksumTypes);
    }

    private void CheckMediaType(MetsFile mets, MetsElement facts, string type)
    {
        if (type.Length > LongestMediaType)
        {
            mets.Should(MediaType, facts, $"MIMETYPE has {type.Length} characters, and should have at most {LongestMediaType}.");
            type = type[..LongestMediaType];
        }
        var registration = IanaTypes.Classify(type);
        if (registration == Registration.Registered)
            return;
        // Since 2.2.0 the parties may agree on another list than IANA's.
        var mayBeAgreed = registration == Registration.Unregistered && (mets.Version >= EarkVersion.V220 || IanaTypes.IsPrivate(type));
        mets.Report(mayBeAgreed ? FindingLevel.Warning : FindingLevel.Error, MediaType, facts,
            $"MIMETYPE is '{type}', which Dias does not know as a registered media type. Use one, such as application/octet-stream.");
    }
}
