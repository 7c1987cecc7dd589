using System.Xml.Linq;

namespace Dias.Packages;

/// <summary>
/// The archival description, in EAD 2002. Dias owns the title, creator, period, reference, summary and the
/// rights. All else in a document that a description system supplied is kept.
/// </summary>
public static class EadDocument
{
    private static readonly XNamespace E = Namespaces.Ead2002;

    /// <param name="id">The AIC's id, or the package's where there is no AIC.</param>
    /// <param name="description">What is known.</param>
    /// <param name="depot">The depot's name, if it has one.</param>
    /// <param name="rights">Null to say nothing of them.</param>
    /// <param name="supplied">A valid EAD 2002 document to build on.</param>
    public static XElement Write(Guid id, Description description, string? depot, Rights? rights, string? supplied = null)
    {
        var ead = supplied is null ? Blank(id, description, depot) : XElement.Parse(supplied, LoadOptions.PreserveWhitespace);
        var archdesc = ead.Element(E + "archdesc")!;
        var did = archdesc.Element(E + "did")!;
        // What already says the same is left alone, so that its markup survives.
        var stated = Describe(ead);
        if (stated.Title != description.Title)
            Set(did, "unittitle", description.Title);
        if (stated.ReferenceCode != description.ReferenceCode)
            Set(did, "unitid", description.ReferenceCode);
        if (stated.Creator != description.Creator)
            Set(did, "origination", description.Creator is null ? null : new XElement(E + "corpname", description.Creator));
        if ((stated.StartDate, stated.EndDate) != (description.StartDate, description.EndDate))
            Set(did, "unitdate", Period(description));
        if (stated.Summary != description.Summary)
            Set(did, "abstract", description.Summary);
        if (did.Elements().All(element => element.Name == E + "head"))
            did.Add(new XElement(E + "unittitle"));
        archdesc.Elements(E + "accessrestrict").Where(IsOwn).Remove();
        if (rights is not null)
            did.AddAfterSelf(RightsOf(rights));
        return ead;
    }

    /// <summary>What the top level of an EAD 2002 or EAD 3 document says.</summary>
    public static Description Describe(XElement ead)
    {
        var space = ead.Name.Namespace;
        var archdesc = ead.Element(space + "archdesc");
        var did = archdesc?.Element(space + "did");
        var date = did?.Element(space + "unitdate");
        var period = ((string?)date?.Attribute("normal"))?.Split('/') ?? [date?.Value ?? ""];
        var open = (string?)date?.Attribute("datechar");
        var origination = did?.Element(space + "origination");
        return new Description
        {
            Title = did?.Element(space + "unittitle")?.Value,
            ReferenceCode = did?.Element(space + "unitid")?.Value,
            Creator = (origination?.Elements().FirstOrDefault() ?? origination)?.Value,
            StartDate = open == "end" ? null : period[0],
            EndDate = open == "start" ? null : period[^1],
            Summary = (did?.Element(space + "abstract") ?? archdesc?.Element(space + "scopecontent")?.Element(space + "p"))?.Value,
        }.Tidy();
    }

    /// <summary>The rights that <see cref="Write"/> wrote.</summary>
    internal static Rights ReadRights(XElement ead)
    {
        var own = ead.Element(E + "archdesc")!.Elements(E + "accessrestrict").Where(IsOwn).ToLookup(
            element => (string)element.Attribute("type")!,
            element => element.Descendants(E + "defitem").ToLookup(item => item.Element(E + "label")!.Value, item => item.Element(E + "item")!.Value));
        var status = own["dias-status"].Single();
        return new Rights
        {
            Custody = Enum.Parse<Custody>(status["Custody"].Single(), ignoreCase: true),
            Sensitive = status["Sensitive"].Single() == "yes",
            Hold = status["Hold"].SingleOrDefault(),
            Restrictions =
            [
                .. own["dias-restriction"].Select(facts => new Restriction(
                    facts["Category"].Single(), facts["Legal basis"].Single(), facts["Years"].Select(years => (int?)int.Parse(years)).SingleOrDefault(), [.. facts["Path"]])),
            ],
        };
    }

    private static bool IsOwn(XElement restriction) => ((string?)restriction.Attribute("type"))?.StartsWith("dias-", StringComparison.Ordinal) == true;

    private static XElement Blank(Guid id, Description description, string? depot) => new(
        E + "ead",
        new XAttribute("xmlns", E),
        new XElement(E + "eadheader",
            new XElement(E + "eadid", id),
            new XElement(E + "filedesc", new XElement(E + "titlestmt", new XElement(E + "titleproper", description.Title)))),
        new XElement(E + "archdesc", new XAttribute("level", "otherlevel"), new XAttribute("otherlevel", "package"),
            new XElement(E + "did", depot is null ? null : new XElement(E + "repository", new XElement(E + "corpname", depot)))));

    private static void Set(XElement did, string name, object? content)
    {
        var element = content is null ? null : new XElement(E + name, content);
        if (did.Element(E + name) is { } former)
            former.ReplaceWith(element);
        else
            did.Add(element);
    }

    /// <summary>A normalised date cannot have an open end, so <c>datechar</c> says which end a lone date is.</summary>
    private static object[]? Period(Description description) => (description.StartDate, description.EndDate) switch
    {
        (null, null) => null,
        ({ } start, null) => [new XAttribute("normal", start), new XAttribute("datechar", "start"), $"{start} –"],
        (null, { } end) => [new XAttribute("normal", end), new XAttribute("datechar", "end"), $"– {end}"],
        var (start, end) => [new XAttribute("normal", $"{start}/{end}"), $"{start} – {end}"],
    };

    private static IEnumerable<XElement> RightsOf(Rights rights) => rights.Restrictions
        .Select(restriction => Facts("dias-restriction",
        [
            ("Category", restriction.Category), ("Legal basis", restriction.LegalBasis), ("Years", restriction.Years?.ToString()),
            ("Extent", restriction.Paths.Count == 0 ? "whole" : "part"), .. restriction.Paths.Select(path => ("Path", (string?)path)),
        ]))
        .Prepend(Facts("dias-status", [("Custody", rights.Custody.ToString().ToLowerInvariant()), ("Sensitive", rights.Sensitive ? "yes" : "no"), ("Hold", rights.Hold)]));

    private static XElement Facts(string type, IEnumerable<(string Label, string? Value)> facts) => new(
        E + "accessrestrict",
        new XAttribute("type", type),
        new XElement(E + "list", new XAttribute("type", "deflist"), facts.Where(fact => fact.Value is not null)
            .Select(fact => new XElement(E + "defitem", new XElement(E + "label", fact.Label), new XElement(E + "item", fact.Value)))));
}
