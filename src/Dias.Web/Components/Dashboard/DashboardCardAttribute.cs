using System.Reflection;

namespace Dias.Web.Components.Dashboard;

/// <summary>Puts a component on the dashboard. It takes no parameters, and may draw nothing.</summary>
/// <param name="order">Its place. Cards count in tens, to leave room between them.</param>
/// <param name="allowed">Who sees it.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class DashboardCardAttribute(int order, Roles allowed) : Attribute
{
    public static IReadOnlyList<(Type Component, DashboardCardAttribute Card)> All { get; } =
    [
        .. from component in typeof(DashboardCardAttribute).Assembly.GetTypes()
           let card = component.GetCustomAttribute<DashboardCardAttribute>()
           where card is not null
           orderby card.Order
           select (component, card),
    ];

    public int Order => order;

    public Roles Allowed => allowed;

    /// <summary>It lies above the cards, across the page, as a notice does.</summary>
    public bool IsBanner { get; init; }
}
