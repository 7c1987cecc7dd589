namespace Dias.Workbench.Controls;

/// <summary>A line of a tree. It is small, since a folder may have a hundred thousand.</summary>
public readonly record struct TreeRow<TItem>(TItem Item, int Depth);

/// <summary>What is open and selected in a tree, and the lines that follow from that. Only what is open is ever listed.</summary>
/// <param name="keyOf">Tells an item from all others, also after <see cref="Rebuild"/>.</param>
/// <param name="childrenOf">Gives the roots for null.</param>
/// <param name="canOpen">Whether an item may have children.</param>
public sealed class TreeModel<TItem>(Func<TItem, string> keyOf, Func<TItem?, IEnumerable<TItem>> childrenOf, Func<TItem, bool> canOpen) where TItem : class
{
    private const int PageLength = 15;

    private readonly HashSet<string> _open = [], _selected = [];
    private List<TreeRow<TItem>> _rows = [];
    private int _anchor;

    public ICollection<TreeRow<TItem>> Rows => _rows;

    /// <summary>In the order of the tree. What is out of sight is never selected.</summary>
    public IReadOnlyList<TItem> Selection { get; private set; } = [];

    /// <summary>The index of the line that the keys act on.</summary>
    internal int Cursor { get; private set; }

    internal TItem? AtCursor => _rows.ElementAtOrDefault(Cursor).Item;

    internal string KeyOf(TItem item) => keyOf(item);

    internal bool CanOpen(TItem item) => canOpen(item);

    internal bool IsOpen(TItem item) => _open.Contains(keyOf(item));

    internal bool IsSelected(TItem item) => _selected.Contains(keyOf(item));

    /// <summary>Lists the items anew.</summary>
    internal void Rebuild()
    {
        var (cursor, anchor) = (AtCursor, _rows.ElementAtOrDefault(_anchor).Item);
        _rows = [];
        AddRows(null, 0);
        Cursor = Math.Max(0, cursor is not null && IndexOf(keyOf(cursor)) is >= 0 and var index ? index : Math.Min(Cursor, _rows.Count - 1));
        _anchor = anchor is not null && IndexOf(keyOf(anchor)) is >= 0 and var anchored ? anchored : Cursor;
        Select(_selected.Count == 0 ? [] : _rows.Select(row => row.Item).Where(IsSelected));
    }

    internal void Open(params IEnumerable<string> keys)
    {
        _open.UnionWith(keys);
        Rebuild();
    }

    internal void Toggle(TItem item)
    {
        if (canOpen(item) && !_open.Remove(keyOf(item)))
            _open.Add(keyOf(item));
        Rebuild();
    }

    /// <summary>Selects the item with this key alone, or nothing if it is not in sight.</summary>
    internal void SelectOnly(string? key)
    {
        if (key is not null && IndexOf(key) is >= 0 and var index)
            MoveTo(index, extends: false, keeps: false);
        else
            Select([]);
    }

    /// <summary>As in a file manager: Shift selects a range, and Ctrl adds or removes one.</summary>
    internal void Click(TItem item, bool shift, bool control)
    {
        MoveTo(IndexOf(keyOf(item)), shift, control);
        if (control && !shift)
            ToggleSelected(item);
    }

    /// <returns>Whether the key means anything to a tree.</returns>
    internal bool Press(string key, bool shift, bool control)
    {
        if (AtCursor is not { } item)
            return false;
        if (Destination(key, item) is { } index)
            MoveTo(index, shift, control);
        else if (key is "ArrowRight" or "ArrowLeft")
            Toggle(item);
        else if (key == " ")
            ToggleSelected(item);
        else if (key == "Escape" || (key is "a" or "A" && control))
            Select(key == "Escape" ? [] : _rows.Select(row => row.Item));
        else
            return false;
        return true;
    }

    private int? Destination(string key, TItem item) => key switch
    {
        "ArrowDown" => Selection.Count == 0 ? Cursor : Cursor + 1,
        "ArrowUp" => Cursor - 1,
        "PageDown" => Cursor + PageLength,
        "PageUp" => Cursor - PageLength,
        "Home" => 0,
        "End" => _rows.Count - 1,
        "ArrowRight" when IsOpen(item) => Cursor + 1,
        "ArrowLeft" when !IsOpen(item) => _rows.FindLastIndex(Cursor, row => row.Depth < _rows[Cursor].Depth) is >= 0 and var parent ? parent : Cursor,
        _ => null,
    };

    private void MoveTo(int index, bool extends, bool keeps)
    {
        if (_rows.Count == 0)
            return;
        Cursor = Math.Clamp(index, 0, _rows.Count - 1);
        if (!extends)
            _anchor = Cursor;
        if (extends || !keeps)
            Select(_rows.GetRange(Math.Min(_anchor, Cursor), Math.Abs(_anchor - Cursor) + 1).Select(row => row.Item));
    }

    private void ToggleSelected(TItem item) => Select(_rows.Select(row => row.Item).Where(other => IsSelected(other) != (keyOf(other) == keyOf(item))));

    private void Select(IEnumerable<TItem> items)
    {
        Selection = [.. items];
        _selected.Clear();
        _selected.UnionWith(Selection.Select(keyOf));
    }

    private int IndexOf(string key) => _rows.FindIndex(row => keyOf(row.Item) == key);

    private void AddRows(TItem? parent, int depth)
    {
        foreach (var item in childrenOf(parent))
        {
            _rows.Add(new TreeRow<TItem>(item, depth));
            if (canOpen(item) && IsOpen(item))
                AddRows(item, depth + 1);
        }
    }
}
