using System.Net;
using System.Text;

namespace Dias.Packages;

/// <summary>A report that stands alone, without scripts or outside files, so that it opens decades on. All text is escaped.</summary>
public sealed class HtmlDocument
{
    private const string Style = """
        :root{color-scheme:light dark}
        body{font:15px/1.5 system-ui,sans-serif;max-width:72rem;margin:2rem auto;padding:0 1rem}
        h1{font-size:1.6rem}h2{font-size:1.2rem;margin-top:2rem}h3{font-size:1rem}
        table{border-collapse:collapse;width:100%}
        th,td{text-align:left;vertical-align:top;padding:.35rem .6rem;border-bottom:1px solid #8884;white-space:pre-wrap;overflow-wrap:break-word}
        th[scope=row]{width:14rem}
        .bar{display:inline-block;height:.8em;margin-right:.5em;background:#3b78b5}
        """;

    private readonly StringBuilder _html = new();

    public HtmlDocument(string title, string language = "en") => _html.Append(
        $"""
        <!DOCTYPE html>
        <html lang="{Escape(language)}">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <main>
        <h1>{Escape(title)}</h1>

        """);

    public HtmlDocument Heading(string text, int level = 2) => Add($"<h{level}>{Escape(text)}</h{level}>");

    public HtmlDocument Paragraph(string text) => Add($"<p>{Escape(text)}</p>");

    /// <summary>Names with their values. Those without a value are left out.</summary>
    public HtmlDocument Facts(params IEnumerable<(string Name, object? Value)> facts)
    {
        Add("<table>");
        foreach (var (name, value) in facts.Where(fact => fact.Value is not null))
            Add($"<tr><th scope=\"row\">{Escape(name)}</th><td>{Escape(value)}</td></tr>");
        return Add("</table>");
    }

    public HtmlDocument Table(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        Add($"<table>\n<tr>{string.Concat(header.Select(name => $"<th scope=\"col\">{Escape(name)}</th>"))}</tr>");
        foreach (var row in rows)
            Add($"<tr>{string.Concat(row.Select(cell => $"<td>{Escape(cell)}</td>"))}</tr>");
        return Add("</table>");
    }

    /// <summary>A bar chart that reads as a table too.</summary>
    public HtmlDocument Bars(IReadOnlyCollection<(string Name, long Value)> bars)
    {
        var most = Math.Max(1, bars.Select(bar => bar.Value).DefaultIfEmpty().Max());
        Add("<table>");
        foreach (var (name, value) in bars)
            Add($"<tr><th scope=\"row\">{Escape(name)}</th><td><span class=\"bar\" style=\"width:{80 * value / most}%\"></span>{value}</td></tr>");
        return Add("</table>");
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes($"{_html}</main>\n</body>\n</html>\n");

    private static string Escape(object? value) =>
        WebUtility.HtmlEncode(SafeText.Paragraphs(value is DateTime time ? SafeXml.Time(time) : FormattableString.Invariant($"{value}")));

    private HtmlDocument Add(string markup)
    {
        _html.Append(markup).Append('\n');
        return this;
    }
}
