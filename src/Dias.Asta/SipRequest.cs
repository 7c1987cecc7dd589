using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Variables of one data set that hold the key of another, paired by position.</summary>
/// <param name="DataSet">The other data set's name.</param>
/// <param name="ForeignVariables">Its variables.</param>
/// <param name="Variables">This data set's.</param>
public sealed record DataSetReference(string DataSet, IReadOnlyList<string> ForeignVariables, IReadOnlyList<string> Variables);

/// <summary>One statistics file, and what it cannot say of itself. Variables go by their names in the file, or by those that they get.</summary>
public sealed record DataSetRequest(string File)
{
    /// <summary>By default the file's name.</summary>
    public string? Name { get; init; }

    /// <summary>By default the file's own label.</summary>
    public string? Description { get; init; }

    public IReadOnlyList<string> Key { get; init; } = [];

    public IReadOnlyList<DataSetReference> References { get; init; } = [];

    /// <summary>By variable. They take the place of the file's labels.</summary>
    public IReadOnlyDictionary<string, string> VariableDescriptions { get; init; } = new Dictionary<string, string>();

    public StatReadOptions? Reading { get; init; }
}

/// <param name="Id">The document's id in the index.</param>
/// <param name="Files">Its files in their order, all in one preservation format.</param>
public sealed record DocumentFiles(long Id, IReadOnlyList<string> Files);

/// <summary>What a producer supplies besides the data. Each may be left for later.</summary>
public sealed record SipSupplements
{
    public string? ArchiveIndex { get; init; }

    public string? ContextDocumentationIndex { get; init; }

    public IReadOnlyList<DocumentFiles> Documents { get; init; } = [];
}

/// <summary>All that Hybris needs. As JSON it is a saved draft, and an input of the command line.</summary>
public sealed record SipRequest
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    /// <summary>The number that the archive issued.</summary>
    public long Number { get; init; }

    /// <summary>Where the SIP and the folder with its control files go.</summary>
    public string OutputFolder { get; init; } = "";

    public IReadOnlyList<DataSetRequest> DataSets { get; init; } = [];

    public SipSupplements Supplements { get; init; } = new();

    /// <summary>Put copies of the statistics files and the metadata files among the control files.</summary>
    public bool ControlCopies { get; init; }

    /// <summary>It is never saved, so that a draft cannot overwrite anything unasked.</summary>
    [JsonIgnore]
    public bool Overwrite { get; init; }

    /// <exception cref="BadPackageException">The text is no request. The message says where.</exception>
    public static SipRequest FromJson(string json)
    {
        try
        {
            var request = JsonSerializer.Deserialize<SipRequest>(json, Json) ?? throw new JsonException("It is null.");
            return request.HoldsNull() ? throw new JsonException("A list holds null.") : request;
        }
        catch (JsonException e)
        {
            throw Invalid($"This is not a request for a SIP: {e.Message}");
        }
    }

    /// <summary>Reads a saved request in UTF-8, or in UTF-16 with a byte order mark. Relative paths in it count from its folder.</summary>
    /// <exception cref="BadPackageException">The file is no request.</exception>
    public static SipRequest Load(string path)
    {
        try
        {
            return FromJson(File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true))).From(Path.GetDirectoryName(Path.GetFullPath(path))!);
        }
        catch (DecoderFallbackException)
        {
            throw Invalid("The request is not in UTF-8. Save it in that encoding.");
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    internal static BadPackageException Invalid(string message) => new(Finding.Error("sip-request", "", message));

    private bool HoldsNull() =>
        DataSets.Any(set => set is null || HoldsNull(set)) || Supplements.Documents.Any(document => document is null || document.Files.Contains(null));

    private static bool HoldsNull(DataSetRequest set) =>
        set.Key.Contains(null)
        || set.VariableDescriptions.Values.Contains(null)
        || set.References.Any(reference => reference is null || reference.Variables.Contains(null) || reference.ForeignVariables.Contains(null));

    private SipRequest From(string folder)
    {
        string Full(string path) => Path.Combine(folder, path);
        string? FullOrNull(string? path) => path is null ? null : Full(path);
        return this with
        {
            OutputFolder = OutputFolder.Length == 0 ? "" : Full(OutputFolder),
            DataSets = [.. DataSets.Select(set =>
                set with { File = Full(set.File), Reading = set.Reading is { } read ? read with { Catalog = FullOrNull(read.Catalog) } : null })],
            Supplements = new SipSupplements
            {
                ArchiveIndex = FullOrNull(Supplements.ArchiveIndex),
                ContextDocumentationIndex = FullOrNull(Supplements.ContextDocumentationIndex),
                Documents = [.. Supplements.Documents.Select(document => document with { Files = [.. document.Files.Select(Full)] })],
            },
        };
    }
}
