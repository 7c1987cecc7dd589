using Dias.SipBuilder;

namespace Dias.Workbench.Building;

/// <summary>The levels of description, and other words for the scheme.</summary>
internal static class Levels
{
    public static IReadOnlyList<string> All { get; } = ["fonds", "subfonds", "collection", "class", "series", "subseries", "file", "item"];

    /// <summary>A level that an imported scheme has made up keeps its own name.</summary>
    public static string Name(string level) => level switch
    {
        "fonds" => T["fonds"],
        "subfonds" => T["subfonds"],
        "collection" => T["collection"],
        "class" => T["class"],
        "recordgrp" => T["record group"],
        "subgrp" => T["subgroup"],
        "series" => T["series"],
        "subseries" => T["subseries"],
        "file" => T["file"],
        "item" => T["item"],
        "otherlevel" => T["other level"],
        _ => level,
    };

    public static string Tally(IReadOnlyCollection<SipNode> nodes) =>
        $"{T.Count(nodes.Count(node => node.IsSip), "{0} SIP", "{0} SIPs")}, {T.Count(nodes.Count(node => !node.IsSip), "{0} node", "{0} nodes")}";
}
