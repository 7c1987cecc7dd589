using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Descriptions;

/// <summary>One field of a description, for showing it and for editing it.</summary>
internal sealed record DescriptionField(string Name, Func<Description, string?> Get, Func<Description, string?, Description> With)
{
    public static IReadOnlyList<DescriptionField> All =>
    [
        new(T["Title"], d => d.Title, (d, text) => d with { Title = text }) { Rows = 1 },
        new(T["Creator"], d => d.Creator, (d, text) => d with { Creator = text }),
        new(T["Period from"], d => d.StartDate, (d, text) => d with { StartDate = text }) { Example = "1990" },
        new(T["Period to"], d => d.EndDate, (d, text) => d with { EndDate = text }) { Example = "2020-05-17" },
        new(T["Summary"], d => d.Summary, (d, text) => d with { Summary = text }) { Rows = 3 },
        new(T["Reference code"], d => d.ReferenceCode, (d, text) => d with { ReferenceCode = text }),
        new(T["Agreement"], d => d.Agreement, (d, text) => d with { Agreement = text }),
        new(T["Source system"], d => d.SourceSystem, (d, text) => d with { SourceSystem = text }),
        new(T["Submitter"], d => d.Submitter, (d, text) => d with { Submitter = text }),
        new(T["Producer"], d => d.Producer, (d, text) => d with { Producer = text }),
        new(T["Owner"], d => d.Owner, (d, text) => d with { Owner = text }),
        new(T["Sender's id"], d => d.SourceId, (d, text) => d with { SourceId = text }),
        new(T["Parent's id"], d => d.ParentId, (d, text) => d with { ParentId = text }),
    ];

    /// <summary>Above 0, the field is as wide as the form.</summary>
    public int Rows { get; init; }

    public string? Example { get; init; }
}
