using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Shared;

/// <summary>What the pages call the depot's values.</summary>
internal static class Names
{
    public static IReadOnlyList<Roles> SingleRoles { get; } = [Roles.Archivist, Roles.Tester, Roles.Administrator, Roles.Auditor];

    public static string Name(this Roles roles) => string.Join(", ", SingleRoles.Where(role => roles.HasFlag(role)).Select(role => role switch
    {
        Roles.Archivist => T["Archivist"],
        Roles.Tester => T["Tester"],
        Roles.Administrator => T["Administrator"],
        _ => T["Auditor"],
    }));

    public static string Name(this Custody custody) => custody == Custody.Deposit ? T["Deposit"] : T["Transfer"];

    public static string Name(this Purpose purpose) => purpose switch
    {
        Purpose.Maintenance => T["Maintenance"],
        Purpose.Audit => T["Audit"],
        Purpose.Relocation => T["Relocation"],
        Purpose.Access => T["Access"],
        _ => T["Research"],
    };

    public static string ContentName(this DiasDepot depot, string id) =>
        id == GenericContent.Instance.Id ? T["Plain files"] : depot.Options.Inspector.ContentTypes.FirstOrDefault(type => type.Id == id)?.Name ?? id;

    public static string? Period(string? start, string? end) => start == end ? start : $"{start} – {end}".Trim();

    /// <summary>The parts that are there, on one line.</summary>
    public static string Line(params string?[] parts) => string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));

    /// <summary>What was typed in a field that may be left empty.</summary>
    public static string? OrNull(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    /// <summary>What was typed in a box that takes one item to a line.</summary>
    public static string[] Lines(string? text) => text?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
