using System.Globalization;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>What a node's fields hold: its own value, else the project's variable, else what is generated, else the default.</summary>
internal sealed class NodeValues(SipProject project, SipNode node, DateTime now)
{
    private static readonly string[] EadLevels = ["fonds", "subfonds", "collection", "class", "recordgrp", "subgrp", "series", "subseries", "file", "item",
        "otherlevel"];

    /// <summary>The fields that every node has, whatever its templates.</summary>
    public static IReadOnlyList<TemplateField> Always { get; } =
    [
        Common("title", "Title"),
        Common("level", "Level of description"),
        Common("id", "Identifier"),
        Common("parentid", "Parent's identifier"),
        Common("creator", "Creator"),
        Common("producer", "Producer"),
        Common("submitter", "Submitter"),
        Common("owner", "Owner"),
        Common("agreement", "Agreement"),
        Common("referencecode", "Reference code"),
        Common("description", "Description", FieldType.TextArea),
        Common("startdate", "Start date", FieldType.Date),
        Common("enddate", "End date", FieldType.Date),
    ];

    public string? Of(TemplateField field) => Stated(field.Name) ?? field.AutoGenerate switch
    {
        "now" => now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        "language" => CultureInfo.CurrentUICulture is { Name.Length: > 0 } culture ? new CultureInfo(culture.TwoLetterISOLanguageName).EnglishName : null,
        "otherlevel" => EadLevels.Contains(node.Level) ? null : string.Concat(node.Level.Select(c => char.IsLetterOrDigit(c) ? c : '-')),
        { } other => Stated(other),
        null => null,
    } ?? field.Default;

    public Dictionary<string, string> For(MetadataTemplate template)
    {
        var values = new Dictionary<string, string>(project.Variables);
        foreach (var field in template.Fields)
            values[field.Name] = Of(field) ?? "";
        return values;
    }

    public Description ToDescription() => new Description
    {
        Title = node.Title,
        SourceId = node.Id,
        ParentId = node.ParentId,
        Creator = Stated("creator"),
        Producer = Stated("producer"),
        Submitter = Stated("submitter"),
        Owner = Stated("owner"),
        Agreement = Stated("agreement"),
        ReferenceCode = Stated("referencecode"),
        Summary = Stated("description"),
        StartDate = PartialDate.From(Stated("startdate")),
        EndDate = PartialDate.From(Stated("enddate")),
    }.Tidy();

    private static TemplateField Common(string name, string label, FieldType type = FieldType.Text) =>
        new(name, type) { Labels = new Dictionary<string, string> { ["en"] = label } };

    private string? Stated(string name) => name switch
    {
        "title" => node.Title,
        "level" => node.Level,
        "id" => node.Id,
        "parentid" => node.ParentId,
        _ => node.Fields.GetValueOrDefault(name) ?? project.Variables.GetValueOrDefault(name),
    };
}
