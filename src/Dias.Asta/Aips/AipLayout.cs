using System.Text.RegularExpressions;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The names in an AIP (Schedule 4).</summary>
internal static partial class AipLayout
{
    /// <summary>Where the schemas of Executive Order 128 lie in the library.</summary>
    public const string SchemaFolder = "denmark";

    public const string EarlierSchemaFolder = "denmark/order-1007";

    /// <summary>The key that a table gets when its SIP declares none.</summary>
    public const string AddedKey = "Løbenummer";

    public static IReadOnlyList<string> StandardSchemas { get; } =
        ["archiveIndex.xsd", "contextDocumentationIndex.xsd", "docIndex.xsd", "fileIndex.xsd", "researchIndex.xsd", "tableIndex.xsd", "XMLSchema.xsd"];

    public static PackagePath Tables { get; } = PackagePath.Parse("Tables");

    public static PackagePath Standard { get; } = PackagePath.Parse("Schemas/standard");

    public static PackagePath LocalShared { get; } = PackagePath.Parse("Schemas/localShared");

    public static PackagePath TableIndex { get; } = SipLayout.Indices / "tableIndex.xml";

    public static PackagePath ResearchIndex { get; } = SipLayout.Indices / "researchIndex.xml";

    public static PackagePath FileIndex { get; } = SipLayout.Indices / "fileIndex.xml";

    public static PackagePath TableFile(string folder, string extension = "xml") => Tables / folder / $"{folder}.{extension}";

    public static string TableNamespace(string folder) => $"http://www.sa.dk/xmlns/siard/1.0/schema0/{folder}.xsd";

    /// <summary>An AIP's id, with or without the number of a medium.</summary>
    [GeneratedRegex(@"\A(?<id>AVID\.(?<archive>[A-ZÆØÅ]{2,4})\.(?<number>[1-9][0-9]*))(?:\.(?<medium>[1-9][0-9]{0,8}))?\z")]
    public static partial Regex Name();

    public static bool IsMedium(string name) => Name().Match(name).Groups["medium"].Success;

    /// <summary>The media of one AIP, of which the first has the indices; empty if the tree is no AIP. It may be one medium, or hold several.</summary>
    public static List<FileTree> Media(FileTree tree)
    {
        if (tree.Find(TableIndex) is not null || (tree.HasFolder(Tables) && (IsMedium(tree.Name) || tree.Find(FileIndex) is not null)))
            return [tree];
        var names = tree.FoldersIn(PackagePath.Root).Select(folder => Name().Match(folder.Name)).ToList();
        var areMediaOfOne = names.Count > 1
            && names.TrueForAll(name => name.Groups["medium"].Success && name.Groups["id"].Value == names[0].Groups["id"].Value);
        if (!areMediaOfOne)
            return [];
        return [.. names.OrderBy(name => int.Parse(name.Groups["medium"].Value)).Select(name => tree.Subtree(PackagePath.Parse(name.Value)))];
    }
}
