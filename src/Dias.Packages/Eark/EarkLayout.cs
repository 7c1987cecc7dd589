using System.Text.RegularExpressions;
using Dias.Packages.Exchange;

namespace Dias.Packages.Eark;

/// <summary>Where an E-ARK package of any version keeps its content, what it says about it, and its place in the hierarchy.</summary>
internal static partial class EarkLayout
{
    /// <summary>A SIP must name its submitter. This stands in when nobody has said who that is.</summary>
    public const string UnknownSubmitter = "Not stated";

    public static PackageLayout Of(FileTree root, MetsElement? mets, IReadOnlyList<MetadataFile> descriptive)
    {
        var description = descriptive.Aggregate(mets is null ? new Description() : Describe(mets), (known, file) =>
            known.Or(MetadataRecord.Describe(root.Find(file.Path)!)));
        return new PackageLayout(ContentFolder(root))
        {
            // RODA-in fills a record's identifier with the package's id, which is no reference code.
            Description = description.ReferenceCode == description.SourceId ? description with { ReferenceCode = null } : description,
            DescriptiveMetadata = descriptive,
        };
    }

    public static string EncodeAncestor(string id) => UnfitInUri().Replace(id, match => Uri.EscapeDataString(match.Value));

    /// <summary>One representation is the content itself. Several keep their folders.</summary>
    private static PackagePath ContentFolder(FileTree root) =>
        root.FoldersIn(EarkTerms.RepresentationsFolder).Take(2).ToList() is [var only] && root.HasFolder(only / "data")
            ? only / "data"
            : EarkTerms.RepresentationsFolder;

    private static Description Describe(MetsElement mets)
    {
        var header = mets.First("metsHdr");
        var agents = new SipAgents(header);
        string? Identifier(string type) => header?.All("altRecordID").FirstOrDefault(id => id["TYPE"] == type)?.Text;
        return new Description
        {
            Title = mets["LABEL"],
            SourceId = mets["OBJID"],
            ParentId = ParentOf(mets),
            Creator = agents.Archivists.FirstOrDefault()?.First("name")?.Text,
            Submitter = agents.Submitter?.First("name")?.Text is { } submitter and not UnknownSubmitter ? submitter : null,
            Owner = header?.All("agent").FirstOrDefault(agent => agent["ROLE"] == "IPOWNER")?.First("name")?.Text,
            Agreement = Identifier("SUBMISSIONAGREEMENT"),
            ReferenceCode = Identifier("REFERENCECODE"),
        }.Tidy();
    }

    /// <summary>RODA lists the ancestors from the parent up. Its early versions gave the parent alone.</summary>
    private static string? ParentOf(MetsElement mets) => mets.Descendants("div")
        .Where(div => div["LABEL"]?.ToUpperInvariant() is "ANCESTORS" or "PARENT ID")
        .Select(div => div.First("mptr")?["xlink:href"])
        .FirstOrDefault(href => href is not null) is { } parent ? PackagePath.DecodeHref(parent) : null;

    [GeneratedRegex(@"[%#\[\]\s\p{Cc}]|(?<!^[A-Za-z][A-Za-z0-9+.:-]*):|:(?=/|$)")]
    private static partial Regex UnfitInUri();
}
