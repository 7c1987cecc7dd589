using Dias.Packages;

namespace Dias.SipBuilder;

public enum FieldType
{
    Text,
    TextArea,
    List,
    Date,

    /// <summary>A heading in the form. It has no value.</summary>
    Separator,
}

public sealed record FieldOption(string Value, string Label);

/// <summary>A field of a template's form.</summary>
public sealed record TemplateField(string Name, FieldType Type = FieldType.Text)
{
    /// <summary>Captions by language. The key is empty for a caption without one.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    public string? Description { get; init; }

    public int? Order { get; init; }

    public bool IsHidden { get; init; }

    public bool IsMandatory { get; init; }

    public string? Default { get; init; }

    public IReadOnlyList<FieldOption> Options { get; init; } = [];

    /// <summary>
    /// What fills the field when it is empty: <c>title</c>, <c>id</c>, <c>level</c>, <c>parentid</c>, <c>now</c>, <c>language</c>,
    /// or <c>otherlevel</c> for a level that EAD does not know.
    /// </summary>
    public string? AutoGenerate { get; init; }

    /// <summary>Where the value lies in an existing document.</summary>
    public string? XPath { get; init; }

    public string Label(string language = "en") => Labels.GetValueOrDefault(language) ?? Labels.GetValueOrDefault("en") ?? Labels.Values.FirstOrDefault() ?? Name;

    /// <summary>The value as it is kept. A date that could be read in two ways is refused.</summary>
    internal string Checked(string value) => Type switch
    {
        FieldType.Date => PartialDate.From(value)
            ?? throw new ProjectException($"The field '{Name}' cannot take '{value}'. Write the date as 2024-05-17, 2024-05 or 2024."),
        FieldType.List when Options.Count > 0 => Options.FirstOrDefault(option => option.Value.Equals(value, StringComparison.OrdinalIgnoreCase))?.Value
            ?? throw new ProjectException($"The field '{Name}' cannot take '{value}'. It takes: {string.Join(", ", Options.Select(option => option.Value))}."),
        _ => value,
    };
}
