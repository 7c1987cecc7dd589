using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dias.SipBuilder;

/// <summary>RODA-in's <c>{{field name="…"}}</c>, which declares a field of the form and prints nothing.</summary>
internal static partial class FieldDeclarations
{
    /// <summary>The fields in the order of the form. A tag that is used without a declaration is a text field.</summary>
    public static List<TemplateField> Read(string template)
    {
        var declared = Declaration().Matches(template).Select(ReadOne).DistinctBy(field => field.Name).OrderBy(field => field.Order ?? int.MaxValue);
        var bare = BareTag().Matches(Strip(template)).Select(tag => tag.Groups["name"].Value).Where(name => name is not ("else" or "this"))
            .Select(name => new TemplateField(name) { AutoGenerate = name is "now" or "language" ? name : null });
        return [.. declared.Concat(bare).DistinctBy(field => field.Name)];
    }

    /// <summary>The template as plain Handlebars.</summary>
    public static string Strip(string template) => Else().Replace(Declaration().Replace(template, SpaceAround), "{{$1else$2}}");

    /// <summary>What is left of a declaration: the white space on each side that no <c>~</c> trims.</summary>
    private static string SpaceAround(Match declaration)
    {
        var before = declaration.Groups["trimsBefore"].Success ? "" : declaration.Groups["before"].Value;
        var after = declaration.Groups["trimsAfter"].Success ? "" : declaration.Groups["after"].Value;
        return before + after;
    }

    private static TemplateField ReadOne(Match declaration)
    {
        var values = declaration.Groups["value"].Captures.Select(value =>
            value.Value[1..^1].Replace($"\\{value.Value[0]}", $"{value.Value[0]}", StringComparison.Ordinal));
        var attributes = declaration.Groups["key"].Captures.Select(key => key.Value).Zip(values).DistinctBy(pair => pair.First).ToDictionary();
        string? Attribute(string name) => attributes.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;
        var captions = Json(Attribute("optionsLabels")) as JsonObject;
        var fieldName = Attribute("name") ?? throw new ProjectException($"This declaration has no name: {declaration.Value.Trim()}");
        var label = Attribute("label");
        return new TemplateField(fieldName, TypeOf(Attribute("type")))
        {
            // Only an object holds captions by language. A label such as "[Optional] Shelf" is plain text.
            Labels = Captions(label?.TrimStart() is ['{', ..] ? Json(label) : label),
            Description = Attribute("description"),
            Order = int.TryParse(Attribute("order"), out var order) ? order : null,
            IsHidden = Attribute("hidden") == "true",
            IsMandatory = Attribute("mandatory") == "true",
            Default = Attribute("value"),
            AutoGenerate = Attribute("auto-generate"),
            XPath = Attribute("xpath"),
            Options =
            [
                .. (Json(Attribute("options")) as JsonArray ?? []).Select(option => $"{option}")
                    .Select(option => new FieldOption(option, new TemplateField(option) { Labels = Captions(captions?[option]) }.Label())),
            ],
        };
    }

    private static FieldType TypeOf(string? name) => name switch
    {
        "text-area" or "textarea" or "big-text" => FieldType.TextArea,
        "list" => FieldType.List,
        "date" => FieldType.Date,
        "separator" => FieldType.Separator,
        _ => FieldType.Text,
    };

    private static Dictionary<string, string> Captions(JsonNode? node) => node switch
    {
        null => [],
        JsonObject byLanguage => byLanguage.ToDictionary(pair => pair.Key, pair => $"{pair.Value}"),
        _ => new() { [""] = node.ToString() },
    };

    /// <summary>Null for plain text. RODA-in's reader also takes single quotes in JSON.</summary>
    private static JsonNode? Json(string? text)
    {
        if (text?.TrimStart() is not ['{' or '[', ..])
            return null;
        try
        {
            var json = text.Contains('"') ? text : text.Replace('\'', '"');
            return JsonNode.Parse(json, documentOptions: new() { AllowTrailingCommas = true, AllowDuplicateProperties = false });
        }
        catch (JsonException e)
        {
            throw new ProjectException($"A field's declaration has malformed JSON: {text}", e);
        }
    }

    [GeneratedRegex("""
        (?<before>(?<!\s)\s+)?
        \{\{(?<trimsBefore>~)?\s*field
        (\s+(?<key>[\w-]+)\s*=\s*(?<value>"(?>\\"|[^"])*"|'(?>\\'|[^'])*'))+
        \s*(?<trimsAfter>~)?\}\}
        (?<after>\s*)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\{\{[{~]?\s*(#if\s+)?(?<name>[A-Za-z_][\w-]*)\s*[}~]?\}\}")]
    private static partial Regex BareTag();

    [GeneratedRegex(@"\{\{(~?)\s*\^\s*(~?)\}\}")]
    private static partial Regex Else();
}
