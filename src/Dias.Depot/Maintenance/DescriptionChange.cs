using Dias.Packages;

namespace Dias.Depot;

/// <summary>Checks a new description or new rights, and says for the log and PREMIS how they differ from the old.</summary>
internal static class DescriptionChange
{
    private static readonly (string Name, Func<Description, string?> Value)[] Fields =
    [
        ("Title", d => d.Title), ("Creator", d => d.Creator), ("Submitter", d => d.Submitter), ("Producer", d => d.Producer), ("Owner", d => d.Owner),
        ("Start", d => d.StartDate), ("End", d => d.EndDate), ("Summary", d => d.Summary), ("Reference code", d => d.ReferenceCode),
        ("Agreement", d => d.Agreement), ("Source system", d => d.SourceSystem), ("Sender's id", d => d.SourceId), ("Parent", d => d.ParentId),
    ];

    public static void CheckPeriod(Description description)
    {
        foreach (var date in new[] { description.StartDate, description.EndDate }.Where(date => !string.IsNullOrWhiteSpace(date) && PartialDate.From(date) is null))
            throw RefusedException.BadRequest($"'{date}' is no date. Write 2020, 2020-05 or 2020-05-17.");
        if (PartialDays.First(PartialDate.From(description.StartDate)) > PartialDays.Last(PartialDate.From(description.EndDate)))
            throw RefusedException.BadRequest($"The period cannot start ({description.StartDate}) after it ends ({description.EndDate}).");
    }

    public static IEnumerable<string> Between(Description before, Description after) => Fields.Where(field => field.Value(before) != field.Value(after))
        .Select(field => $"{field.Name}: {Quoted(field.Value(before))} → {Quoted(field.Value(after))}.");

    public static IEnumerable<string> Between(Rights before, Rights after)
    {
        if (before.Custody != after.Custody)
            yield return $"Custody: {before.Custody} → {after.Custody}.";
        if (before.Sensitive != after.Sensitive)
            yield return after.Sensitive ? "Flagged as sensitive." : "No longer flagged as sensitive.";
        foreach (var lifted in before.Restrictions.Select(Text).Except(after.Restrictions.Select(Text)))
            yield return $"Restriction lifted: {lifted}.";
        foreach (var added in after.Restrictions.Select(Text).Except(before.Restrictions.Select(Text)))
            yield return $"Restriction added: {added}.";
    }

    public static Rights Checked(Rights rights) => !Enum.IsDefined(rights.Custody) ? throw RefusedException.BadRequest("Custody is transfer or deposit.") : rights with
    {
        Restrictions =
        [
            .. rights.Restrictions.Select(restriction => new Restriction(
                RefusedException.Required(restriction.Category, "the restriction's category"),
                RefusedException.Required(restriction.LegalBasis, "the restriction's legal basis"),
                restriction.Years is null or (> 0 and <= 1000)
                    ? restriction.Years
                    : throw RefusedException.BadRequest("A restriction lasts from 1 to 1000 years, or until further notice."),
                [.. restriction.Paths.Select(path => PackagePath.TryParse(path, out var parsed) && !parsed.IsRoot
                    ? parsed.ToString()
                    : throw RefusedException.BadRequest($"'{path}' is no path in the content."))]))
                .DistinctBy(Text),
        ],
    };

    private static string Text(Restriction restriction) => restriction.ToString();

    private static string Quoted(string? value) => value is null ? "none" : $"'{value}'";
}
