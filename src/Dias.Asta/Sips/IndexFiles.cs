using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>A context document, as <c>contextDocumentationIndex.xml</c> lists it.</summary>
public sealed record ContextDocument(string Id, string Title);

/// <summary>Reads what it can of the two index files that the producer supplies. Their faults are for Nemesis to report.</summary>
internal static class IndexFiles
{
    /// <summary>Null if the index is absent or unreadable.</summary>
    public static List<ContextDocument>? Documents(FileTree package) => TryLoad(package.Find(SipLayout.DocumentIndex)) is { } index ? Documents(index) : null;

    public static List<ContextDocument> Documents(XElement index) =>
        [.. index.Children("document").Select(document => new ContextDocument(document.TextOf("documentID"), document.TextOf("documentTitle")))];

    public static Description Describe(FileTree package)
    {
        var index = TryLoad(package.Find(SipLayout.ArchiveIndex));
        return new Description
        {
            Title = index.TextOf("systemName"),
            Creator = string.Join("; ", index.Child("archiveCreatorList").Children("creatorName").Select(name => name.Value.Trim())),
            StartDate = index.TextOf("archivePeriodStart"),
            EndDate = index.TextOf("archivePeriodEnd"),
            Summary = index.TextOf("systemContent"),
            SourceId = index.TextOf("archiveInformationPackageID"),
        }.Tidy();
    }

    private static XElement? TryLoad(PackageFile? file) => file is null ? null : SafeXml.Load(file, new FindingList())?.Root;
}
