using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The two files of one data set in a SIP.</summary>
internal sealed record SipTableFiles(PackageFile Data, PackageFile Metadata);

/// <summary>The folders and files of a SIP (9.B to 9.E). An AIP has its indices and context documents in the same places.</summary>
internal static class SipLayout
{
    public const string Prefix = "FD.";
    public const string TablePrefix = "table";
    public const string CollectionPrefix = "docCollection";

    /// <summary>The most documents in a collection, and the most collections (4.E).</summary>
    public const int MostInCollection = 10_000;

    /// <summary>The namespace of all index files.</summary>
    public static XNamespace Diark { get; } = "http://www.sa.dk/xmlns/diark/1.0";

    public static PackagePath Documents { get; } = PackagePath.Parse("ContextDocumentation");

    public static PackagePath Data { get; } = PackagePath.Parse("Data");

    public static PackagePath Indices { get; } = PackagePath.Parse("Indices");

    public static PackagePath ArchiveIndex { get; } = Indices / "archiveIndex.xml";

    public static PackagePath DocumentIndex { get; } = Indices / "contextDocumentationIndex.xml";

    /// <summary>The preservation formats of 4.G.8.</summary>
    public static IReadOnlyList<string> DocumentFormats { get; } = ["tif", "jp2", "mp3", "wav", "mpg", "gml"];

    /// <summary>Also a SIP that has lost its name or most of its parts.</summary>
    public static bool Recognises(FileTree tree) =>
        (tree.Name.StartsWith(Prefix, StringComparison.Ordinal) && new[] { Data, Indices, Documents }.Any(tree.HasFolder))
        || (tree.HasFolder(Data) && (tree.Find(ArchiveIndex) ?? tree.Find(DocumentIndex)) is not null)
        || (tree.Find("Data/table1/table1.csv") is not null && tree.Find("Data/table1/table1.txt") is not null);

    /// <summary>What follows <see cref="Prefix"/> in the SIP's name, where its number should stand. Empty if the name lacks the prefix.</summary>
    public static string AfterPrefix(FileTree sip) => sip.Name.StartsWith(Prefix, StringComparison.Ordinal) ? sip.Name[Prefix.Length..] : "";

    /// <summary>The number that follows a prefix: 1 to 12 digits, and no zero first. Otherwise null.</summary>
    public static long? NumberIn(string name, string prefix = "")
    {
        if (!name.StartsWith(prefix, StringComparison.Ordinal))
            return null;
        var digits = name[prefix.Length..];
        return digits is [not '0', ..] && digits.Length <= 12 && digits.All(char.IsAsciiDigit) ? long.Parse(digits) : null;
    }

    /// <summary>The folders and files directly in a folder, without litter.</summary>
    public static List<PackagePath> Entries(FileTree tree, PackagePath folder) =>
        [.. tree.FoldersIn(folder), .. tree.FilesIn(folder).Select(file => file.Path).Where(path => !Litter.Is(path))];

    /// <summary>The data sets that have both their files, in the order of their numbers.</summary>
    public static List<SipTableFiles> Tables(FileTree tree) =>
    [
        .. from folder in tree.FoldersIn(Data)
           let data = tree.Find(folder / $"{folder.Name}.csv")
           let metadata = tree.Find(folder / $"{folder.Name}.txt")
           where data is not null && metadata is not null
           orderby NumberIn(folder.Name, TablePrefix) ?? long.MaxValue
           select new SipTableFiles(data, metadata),
    ];
}
