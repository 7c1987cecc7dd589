namespace Dias.Packages;

/// <summary>What is known about the material. Null means that nobody has said.</summary>
public sealed record Description
{
    public string? Title { get; init; }

    /// <summary>Who made the records: the ARCHIVIST of DIAS-METS.</summary>
    public string? Creator { get; init; }

    /// <summary>Who answers for the transfer.</summary>
    public string? Submitter { get; init; }

    /// <summary>Who made the extraction.</summary>
    public string? Producer { get; init; }

    public string? Owner { get; init; }

    /// <summary>A year, a month or a day, in ISO 8601.</summary>
    public string? StartDate { get; init; }

    /// <summary>A year, a month or a day, in ISO 8601.</summary>
    public string? EndDate { get; init; }

    public string? Summary { get; init; }

    public string? ReferenceCode { get; init; }

    /// <summary>The reference of the submission agreement.</summary>
    public string? Agreement { get; init; }

    /// <summary>The system that the records come from.</summary>
    public string? SourceSystem { get; init; }

    /// <summary>The id that the sender gave the package or dataset.</summary>
    public string? SourceId { get; init; }

    /// <summary>The <see cref="SourceId"/> of the unit above this one in the sender's hierarchy. It need not have arrived.</summary>
    public string? ParentId { get; init; }

    /// <summary>This description, with its gaps filled from another.</summary>
    public Description Or(Description? other) => other is null ? this : Map(field => field(this) ?? field(other));

    /// <summary>This description, with the fields that an edit changed. So two people who edit different fields both have their way.</summary>
    public Description WithChanges(Description before, Description after) => Map(field => field(after) == field(before) ? field(this) : field(after));

    /// <summary>Trimmed, fit for XML, and with null for what is blank or is no date.</summary>
    public Description Tidy() => Map(field => field(this)?.Trim() is { Length: > 0 } text ? SafeText.Paragraphs(text) : null) with
    {
        StartDate = PartialDate.From(StartDate),
        EndDate = PartialDate.From(EndDate),
    };

    private static Description Map(Func<Func<Description, string?>, string?> pick) => new()
    {
        Title = pick(d => d.Title),
        Creator = pick(d => d.Creator),
        Submitter = pick(d => d.Submitter),
        Producer = pick(d => d.Producer),
        Owner = pick(d => d.Owner),
        StartDate = pick(d => d.StartDate),
        EndDate = pick(d => d.EndDate),
        Summary = pick(d => d.Summary),
        ReferenceCode = pick(d => d.ReferenceCode),
        Agreement = pick(d => d.Agreement),
        SourceSystem = pick(d => d.SourceSystem),
        SourceId = pick(d => d.SourceId),
        ParentId = pick(d => d.ParentId),
    };
}
