using Dias.SipBuilder;

namespace Dias.Workbench.Building.Inspecting;

/// <summary>A line in the tree of what a SIP holds: a representation or the documentation, or a file or folder in one of those.</summary>
/// <param name="Representation">Null for the documentation.</param>
/// <param name="Name">As it is shown.</param>
/// <param name="Entry">Null for a representation, and for the documentation.</param>
/// <param name="Item">What brings the entry into the SIP.</param>
internal sealed record ContentLine(string? Representation, string Name, SourceEntry? Entry = null, ContentItem? Item = null)
{
    public string Key { get; } = $"{Representation}\0{Entry?.Path}";

    public bool CanOpen => Entry is null || Entry.IsFolder;

    public static IEnumerable<ContentLine> Roots(SipNode sip) =>
        sip.Representations.Select(representation => new ContentLine(representation.Name, representation.Name)).Append(new ContentLine(null, T["Documentation"]));

    public IEnumerable<ContentLine> Children(SipNode sip, BuilderView view)
    {
        if (Entry is not null)
            return Inside(Entry.Path, Item!, view);
        var items = Representation is null ? sip.Documentation : sip.Representations.First(representation => representation.Name == Representation).Items;
        return items.SelectMany(item => item.Target.Length == 0 && Directory.Exists(item.Source)
            ? Inside(item.Source, item, view)
            : [new ContentLine(Representation, item.Target, SourceEntry.At(item.Source), item)]);
    }

    private IEnumerable<ContentLine> Inside(string folder, ContentItem item, BuilderView view)
    {
        var left = item.Except.ToHashSet();
        return view.Children(folder).Where(entry => !left.Contains(entry.Path) && !view.Project.IgnoreRules.Ignores(entry.Name))
            .Select(entry => new ContentLine(Representation, entry.Name, entry, item));
    }
}
