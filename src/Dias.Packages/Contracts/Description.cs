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
    public Description Or(Description? other) => other is null ? this : Combine(other, (own, theirs) => own ?? theirs);

    /// <summary>Trimmed, fit for XML, and with null for what is blank or is no date.</summary>
    public Description Tidy() => Combine(this, (text, _) => string.IsNullOrWhiteSpace(text) ? null : SafeText.Paragraphs(text.Trim())) with
    {
        StartDate = PartialDate.From(StartDate),
        EndDate = PartialDate.From(EndDate),
    };

    private Description Combine(Description other, Func<string?, string?, string?> pick) => new()
    {
        Title = pick(Title, other.Title),
        Creator = pick(Creator, other.Creator),
        Submitter = pick(Submitter, other.Submitter),
        Producer = pick(Producer, other.Producer),
        Owner = pick(Owner, other.Owner),
        StartDate = pick(StartDate, other.StartDate),
        EndDate = pick(EndDate, other.EndDate),
        Summary = pick(Summary, other.Summary),
        ReferenceCode = pick(ReferenceCode, other.ReferenceCode),
        Agreement = pick(Agreement, other.Agreement),
        SourceSystem = pick(SourceSystem, other.SourceSystem),
        SourceId = pick(SourceId, other.SourceId),
        ParentId = pick(ParentId, other.ParentId),
    };
}
