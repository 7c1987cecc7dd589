using System.Web;

namespace Dias.Web.Components.Holdings;

/// <summary>The search form. It lives in the page's address, so that a search can be shared and returned to.</summary>
public sealed class HoldingFilter(string address)
{
    private static readonly string[] Refinements = ["title", "creator", "id", "file", "from", "to", "type", "restriction", "restricted"];

    private readonly System.Collections.Specialized.NameValueCollection _values = HttpUtility.ParseQueryString(new Uri(address).Query);

    public int Skip => int.TryParse(this["skip"], out var skip) ? Math.Max(skip, 0) : 0;

    public bool IsRefined => Refinements.Any(key => this[key] is not null);

    public bool IsEmpty => !IsRefined && this["q"] is null;

    public HoldingQuery Query => new()
    {
        Text = this["q"],
        Title = this["title"],
        Creator = this["creator"],
        Id = this["id"],
        FileName = this["file"],
        From = this["from"],
        To = this["to"],
        ContentType = this["type"],
        Restriction = this["restriction"],
        Restricted = this["restricted"] is { } restricted ? restricted == "yes" : null,
        NewestFirst = true,
    };

    public string? this[string key]
    {
        get => string.IsNullOrWhiteSpace(_values[key]) ? null : _values[key];
        set => _values[key] = value;
    }

    public string Href(int skip)
    {
        this["skip"] = skip > 0 ? $"{skip}" : null;
        return "holdings?" + string.Join('&', Refinements.Prepend("q").Append("skip")
            .Where(key => this[key] is not null).Select(key => $"{key}={Uri.EscapeDataString(this[key]!)}"));
    }
}
