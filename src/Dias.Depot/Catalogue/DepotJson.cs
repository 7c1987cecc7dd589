using System.Text.Json;
using System.Text.Json.Serialization;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>
/// What the catalogue and the controlled area keep as JSON. An <c>init</c> property that older JSON lacks is read as
/// null or zero, whatever its initialiser says, so one added after a release must be nullable.
/// </summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, UseStringEnumConverter = true, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Aic))]
[JsonSerializable(typeof(Case))]
[JsonSerializable(typeof(CaseFindings))]
[JsonSerializable(typeof(Checkpoint))]
internal sealed partial class DepotJson : JsonSerializerContext;

/// <summary>
/// Writes the same JSON as <see cref="DepotJson"/>. Code that only writes needs no description of each property, whose
/// setting up takes a tenth of a second of every ingest.
/// </summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, UseStringEnumConverter = true, NumberHandling = JsonNumberHandling.Strict,
    GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(Aic))]
[JsonSerializable(typeof(Case))]
internal sealed partial class DepotJsonWriter : JsonSerializerContext;

/// <summary>For the file that people may edit.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true, UseStringEnumConverter = true,
    AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip)]
[JsonSerializable(typeof(DepotSettings))]
internal sealed partial class SettingsJson : JsonSerializerContext;
