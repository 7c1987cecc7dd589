using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Dias.Workbench.Layout;

/// <summary>Puts a page into the workbench's menu and onto its start page, under its shortest route. The texts are in English, and are translated.</summary>
/// <param name="order">Pages count in tens, to leave room between them.</param>
/// <param name="text">Two or three words.</param>
/// <param name="icon">A name from Material Symbols.</param>
/// <param name="summary">A sentence that says what the page is for.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ToolAttribute(int order, string text, string icon, string summary) : Attribute
{
    public static IReadOnlyList<(string Href, ToolAttribute Tool)> All { get; } =
    [
        .. from page in typeof(ToolAttribute).Assembly.GetTypes()
           let tool = page.GetCustomAttribute<ToolAttribute>()
           where tool is not null
           orderby tool.Order
           select (page.GetCustomAttributes<RouteAttribute>().MinBy(route => route.Template.Length)!.Template.TrimStart('/'), tool),
    ];

    public int Order => order;

    public string Text => text;

    public string Icon => icon;

    public string Summary => summary;
}
