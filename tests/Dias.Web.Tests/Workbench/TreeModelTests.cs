using Dias.Workbench.Controls;

namespace Dias.Web.Tests.Workbench;

public sealed class TreeModelTests
{
    private readonly List<string> _items = ["a", "a1", "a2", "b", "b1", "c"];
    private readonly List<string?> _listed = [];
    private readonly TreeModel<string> _tree;

    public TreeModelTests()
    {
        _tree = new(item => item, ChildrenOf, item => item is "a" or "b");
        _tree.Rebuild();
    }

    [Theory]
    [InlineData("ArrowDown", "a")]
    [InlineData("ArrowDown,ArrowRight,ArrowRight", "a1")]
    [InlineData("ArrowRight,End,ArrowUp,ArrowUp,ArrowLeft", "a")]
    [InlineData("Home,ArrowRight,Shift+ArrowDown,Shift+ArrowDown,Shift+ArrowUp", "a a1")]
    [InlineData("Home,Control+ArrowDown,Control+ArrowDown, ", "a c")]
    [InlineData("ArrowRight,Control+a,ArrowLeft", "a b c")]
    [InlineData("PageDown,Escape", "")]
    public void Keys_select_as_in_a_file_manager(string keys, string selected)
    {
        foreach (var key in keys.Split(','))
            Assert.True(_tree.Press(key.Split('+')[^1], key.StartsWith("Shift"), key.StartsWith("Control")));

        Assert.Equal(selected, string.Join(' ', _tree.Selection));
    }

    [Fact]
    public void Only_what_is_open_is_listed()
    {
        _tree.Toggle("b");

        Assert.Equal([null, "b"], _listed.Distinct());
        Assert.Equal([("a", 0), ("b", 0), ("b1", 1), ("c", 0)], _tree.Rows.Select(row => (row.Item, row.Depth)));
    }

    [Fact]
    public void What_is_gone_is_no_longer_selected()
    {
        _tree.Click("b", shift: false, control: false);
        _tree.Click("c", shift: false, control: true);
        _items.Remove("c");

        _tree.Rebuild();

        Assert.Equal(("b", "b"), (Assert.Single(_tree.Selection), _tree.AtCursor));
    }

    private IEnumerable<string> ChildrenOf(string? parent)
    {
        _listed.Add(parent);
        return _items.Where(item => item[..^1] == (parent ?? ""));
    }
}
