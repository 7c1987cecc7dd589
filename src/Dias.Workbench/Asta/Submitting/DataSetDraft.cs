using Dias.Asta;
using Dias.Asta.StatFiles;

namespace Dias.Workbench.Asta;

/// <summary>What a statistics file turned out to hold.</summary>
public sealed record DataFileFacts(StatFileInfo Info, IReadOnlyList<StatVariable> Variables, long Rows, IReadOnlyList<Finding> Warnings);

/// <summary>One data file in Hybris, with what the producer says of it.</summary>
public sealed class DataSetDraft : IAsyncDisposable
{
    private const int RowsBetweenReports = 50_000;

    private readonly List<string> _key;
    private readonly Dictionary<string, string> _descriptions;

    /// <summary>The variables of earlier readings. Another header line or separator can take them away.</summary>
    private readonly HashSet<string> _former = [];

    /// <summary>Starts reading the file. The request's references are not taken, since they need the other data sets.</summary>
    public DataSetDraft(DataSetRequest request)
    {
        (File, Name, Description) = (request.File, request.Name ?? Path.GetFileNameWithoutExtension(request.File), request.Description);
        (_key, _descriptions) = ([.. request.Key], new(request.VariableDescriptions));
        Read(request.Reading ?? new StatReadOptions());
    }

    public string File { get; }

    public string Name { get; set; }

    /// <summary>The file's own label, until the producer gives another.</summary>
    public string? Description { get => field ?? Facts?.Info.Label; set; }

    public StatReadOptions Options { get; private set; } = new();

    public Work<DataFileFacts> Reading { get; } = new();

    public DataFileFacts? Facts => Reading.Result;

    /// <summary>What the file leaves open, if that is why it could not be read.</summary>
    public Finding? Ambiguity => Reading.Failure is BadPackageException { Finding: { Code: "stat-ambiguous" } finding } ? finding : null;

    /// <summary>In the order that they were chosen.</summary>
    public IReadOnlyList<string> Key => [.. _key.Where(IsCurrent)];

    public int Undescribed => Facts?.Variables.Count(variable => string.IsNullOrWhiteSpace(DescriptionOf(variable))) ?? 0;

    /// <summary>Reads the file to its end, so that damage and open questions show before anything is written.</summary>
    public void Read(StatReadOptions options)
    {
        if (Reading.IsRunning)
            return;
        _former.UnionWith(Facts?.Variables.Select(variable => variable.Name) ?? []);
        Options = options;
        Reading.Start((progress, cancellation) =>
        {
            using var reader = StatFile.Open(File, options);
            while (reader.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                if (reader.Row % RowsBetweenReports == 0)
                    progress.Report(new AstaProgress("Reading", Rows: reader.Row));
            }
            return new DataFileFacts(reader.Info, reader.Variables, reader.Row, reader.Warnings);
        });
    }

    public void SetKey(string variable, bool isKey)
    {
        _key.Remove(variable);
        if (isKey)
            _key.Add(variable);
    }

    public string DescriptionOf(StatVariable variable) => _descriptions.GetValueOrDefault(variable.Name, variable.Label);

    /// <summary>An empty text brings the file's own label back.</summary>
    public void Describe(StatVariable variable, string? text)
    {
        _descriptions.Remove(variable.Name);
        if (Names.OrNull(text) is { } description)
            _descriptions[variable.Name] = description;
    }

    public DataSetRequest ToRequest() => new(File)
    {
        Name = Name,
        Description = Names.OrNull(Description),
        Key = Key,
        VariableDescriptions = _descriptions.Where(pair => IsCurrent(pair.Key)).ToDictionary(),
        Reading = Options,
    };

    public ValueTask DisposeAsync() => Reading.DisposeAsync();

    private bool IsCurrent(string name) => !_former.Contains(name) || Facts?.Variables.Any(variable => variable.Name == name) != false;
}
