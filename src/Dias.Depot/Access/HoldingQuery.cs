using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>A search of the holdings. All that is given must match. Text matches anywhere in the value, in any case, and has no wildcards.</summary>
public sealed record HoldingQuery
{
    /// <summary>Words that must each occur in the title, the creator or an id.</summary>
    public string? Text { get; init; }

    public string? Title { get; init; }

    public string? Creator { get; init; }

    /// <summary>Part of the AIC's id, the sender's id or the reference code; or the whole id of a package or delivery.</summary>
    public string? Id { get; init; }

    /// <summary>A year, month or day. The material's period must end then or later.</summary>
    public string? From { get; init; }

    /// <summary>A year, month or day. The material's period must start then or earlier.</summary>
    public string? To { get; init; }

    /// <summary>The id of a content type.</summary>
    public string? ContentType { get; init; }

    /// <summary>Part of a restriction's category or legal basis.</summary>
    public string? Restriction { get; init; }

    /// <summary>Whether it must, or must not, have a restriction or sensitive content.</summary>
    public bool? Restricted { get; init; }

    /// <summary>Part of the name of a content file in the active AIP.</summary>
    public string? FileName { get; init; }

    /// <summary>The sender's id, exactly.</summary>
    public string? SourceId { get; init; }

    /// <summary>The sender's id of the unit above. Empty finds the top of the hierarchy: all whose parent the depot does not hold.</summary>
    public string? Parent { get; init; }

    public bool NewestFirst { get; init; }

    public int Skip { get; init; }

    public int Take { get; init; } = 100;

    internal IQueryable<AicRow> Sort(IQueryable<AicRow> rows) =>
        NewestFirst ? rows.OrderByDescending(row => row.Created).ThenByDescending(row => row.Id) : rows.OrderBy(row => row.Created).ThenBy(row => row.Id);

    internal IQueryable<AicRow> Filter(CatalogueContext db)
    {
        var rows = db.Aics.AsNoTracking();
        foreach (var word in SearchKey.Of(Text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
            rows = rows.Where(row => row.TitleKey.Contains(word) || row.CreatorKey.Contains(word) || row.IdKey.Contains(word));
        if (SearchKey.Of(Title) is { Length: > 0 } title)
            rows = rows.Where(row => row.TitleKey.Contains(title));
        if (SearchKey.Of(Creator) is { Length: > 0 } creator)
            rows = rows.Where(row => row.CreatorKey.Contains(creator));
        if (SearchKey.Of(Restriction) is { Length: > 0 } restriction)
            rows = rows.Where(row => row.RestrictionKey.Contains(restriction));
        if (SearchKey.Of(ContentType) is { Length: > 0 } type)
            rows = rows.Where(row => row.ContentType == type);
        if (Restricted is { } restricted)
            rows = rows.Where(row => (row.RestrictionKey != "" || row.IsSensitive) == restricted);
        if (SourceId is { } source)
            rows = rows.Where(row => row.SourceId == source);
        if (Parent is { } parent)
            rows = parent.Length > 0 ? rows.Where(row => row.ParentId == parent) : rows.Where(row => row.ParentId == null || !db.Aics.Any(above => above.SourceId == row.ParentId));
        if (SearchKey.Of(FileName) is { Length: > 0 } name)
        {
            var packages = db.Files.Where(file => file.IsContent && file.NameKey.Contains(name)).Select(file => file.Package);
            rows = rows.Where(row => db.Packages.Where(package => package.IsActive && packages.Contains(package.Number)).Select(package => package.Aic).Contains(row.Id));
        }
        return InPeriod(ById(db, rows));
    }

    private static string? Date(string? text) => string.IsNullOrWhiteSpace(text) ? null
        : PartialDate.From(text) ?? throw RefusedException.BadRequest($"'{text}' is no date. Write 2020, 2020-05 or 2020-05-17.");

    private IQueryable<AicRow> ById(CatalogueContext db, IQueryable<AicRow> rows)
    {
        if (SearchKey.Of(Id) is not { Length: > 0 } part)
            return rows;
        var holder = !Guid.TryParse(part, out var whole) ? null
            : db.Packages.Where(row => row.Id == whole).Select(row => (Guid?)row.Aic).FirstOrDefault()
                ?? db.Cases.Where(row => row.Id == whole).Select(row => row.Aic).FirstOrDefault();
        return rows.Where(row => row.IdKey.Contains(part) || row.Id == holder);
    }

    /// <summary>A period with one end unknown counts as just the end that is known.</summary>
    private IQueryable<AicRow> InPeriod(IQueryable<AicRow> rows)
    {
        if (Date(From) is { } from)
        {
            var first = PartialDays.First(from);
            rows = rows.Where(row => row.LastDay >= first);
        }
        if (Date(To) is { } to)
        {
            var last = PartialDays.Last(to);
            rows = rows.Where(row => row.FirstDay <= last);
        }
        return rows;
    }
}

/// <summary>The days that a <see cref="PartialDate"/> spans, as numbers like 20200517, which every database compares alike.</summary>
internal static class PartialDays
{
    public static int? First(string? date) => Number(date, '0');

    public static int? Last(string? date) => Number(date, '9');

    private static int? Number(string? date, char filler) => date is null ? null : int.Parse(date.Replace("-", "", StringComparison.Ordinal).PadRight(8, filler));
}
