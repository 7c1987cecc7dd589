using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Dias.Web.Components.Layout;

/// <summary>The parts of the menu, from the top.</summary>
public enum NavigationGroup
{
    Start,
    Work,
    Holdings,
    Oversight,
    Administration,

    /// <summary>Tools that need no depot.</summary>
    Workbench,
}

/// <summary>Puts a page into the menu, under its shortest route, for all whom its <c>[Authorize]</c> lets in.</summary>
/// <param name="group">The part of the menu.</param>
/// <param name="order">The place in that part. Pages count in tens, to leave room between them.</param>
/// <param name="text">In English. It is translated.</param>
/// <param name="icon">A name from Material Symbols.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NavigationEntryAttribute(NavigationGroup group, int order, string text, string icon) : Attribute
{
    public static IReadOnlyList<(Type Page, string Href, NavigationEntryAttribute Entry)> All { get; } =
    [
        .. from page in typeof(NavigationEntryAttribute).Assembly.GetTypes()
           let entry = page.GetCustomAttribute<NavigationEntryAttribute>()
           where entry is not null
           orderby entry.Group, entry.Order
           select (page, page.GetCustomAttributes<RouteAttribute>().MinBy(route => route.Template.Length)!.Template.TrimStart('/'), entry),
    ];

    public NavigationGroup Group => group;

    public int Order => order;

    public string Text => text;

    public string Icon => icon;
}
