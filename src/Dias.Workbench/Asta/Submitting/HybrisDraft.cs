using Dias.Asta;
using Dias.Asta.StatFiles;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

internal enum HybrisStep
{
    Number,
    Data,
    References,
    Indices,
    Documents,
    Review,
}

/// <summary>It holds the data sets themselves, so that it follows when one is renamed.</summary>
internal sealed record ReferenceDraft(DataSetDraft From, IReadOnlyList<string> Variables, DataSetDraft To, IReadOnlyList<string> ForeignVariables);

/// <summary>The wizard's answers so far. Saved, they are the request that <c>asta create-sip --request</c> takes.</summary>
[WorkbenchState]
internal sealed class HybrisDraft(WorkbenchOptions options) : IAsyncDisposable
{
    private const long LargestNumber = 999_999_999_999;

    public HybrisStep Step { get; private set; }

    /// <summary>As typed.</summary>
    public string Number { get; set; } = "";

    public OutputDraft Output { get; } = new(options.Folder);

    public List<DataSetDraft> DataSets { get; private set; } = [];

    public List<ReferenceDraft> References { get; private set; } = [];

    public SupplementsDraft Supplements { get; private set; } = new(new SipSupplements());

    public bool ControlCopies { get; set; }

    /// <summary>Where it was last saved or opened from.</summary>
    public string? SavedAs { get; private set; }

    public Work<ConversionResult> Creation { get; } = new();

    /// <summary>0 unless <see cref="Number"/> is one, with or without <c>FD.</c> before it.</summary>
    public long Serial => long.TryParse(Number.Replace("FD.", "", StringComparison.OrdinalIgnoreCase), out var serial) && serial is > 0 and <= LargestNumber ? serial : 0;

    public void Add(string file)
    {
        if (StatFile.IsCatalog(file))
            throw Plainly.Refusal(T["This is a SAS catalogue. Add its data file, and name the catalogue under “{0}”.", T["How the file is read"]]);
        var stem = Path.GetFileNameWithoutExtension(file);
        var name = Enumerable.Range(2, DataSets.Count).Select(number => $"{stem}_{number}").Prepend(stem).First(name => !DataSets.Exists(set => set.Name == name));
        DataSets.Add(new DataSetDraft(new DataSetRequest(file) { Name = name }));
    }

    public void Remove(DataSetDraft set)
    {
        set.Reading.Cancel();
        DataSets.Remove(set);
        References.RemoveAll(reference => reference.From == set || reference.To == set);
    }

    public void Back()
    {
        Creation.Clear();
        Step = Step > HybrisStep.Number ? Step - 1 : Step;
    }

    /// <summary>Goes on, or after the last step makes the SIP. It refuses, with the reason, while the step lacks something.</summary>
    public void Next()
    {
        switch (Step)
        {
            case HybrisStep.Number when Serial == 0:
                throw Plainly.Refusal(T["Give the number that the archive issued, such as 18999."]);
            case HybrisStep.Data when ObjectionToData() is { } objection:
                throw Plainly.Refusal(objection);
            case HybrisStep.Indices:
                Supplements.ReadIndices();
                break;
            case HybrisStep.Review:
                var request = ToRequest() with { Overwrite = Output.Take().Overwrite };
                Creation.Start((progress, cancellation) => Hybris.Create(request, new CheckContext(options.Schemas) { Cancellation = cancellation }, progress));
                return;
        }
        Step++;
    }

    public void Save(string path)
    {
        Durable.WriteAllBytes(path, System.Text.Encoding.UTF8.GetBytes(ToRequest().ToJson()), replace: true);
        SavedAs = path;
    }

    /// <summary>Takes a saved draft in place of this one, or with null starts afresh. A draft that cannot be read changes nothing.</summary>
    public void Open(string? path)
    {
        if (Creation.IsRunning)
            throw Plainly.Refusal(T["Wait until the package is made, or cancel it."]);
        var request = path is null ? new SipRequest() : SipRequest.Load(path);
        var names = request.DataSets.Select(set => set.Name ?? Path.GetFileNameWithoutExtension(set.File)).ToList();
        if (request.DataSets.SelectMany(set => set.References).FirstOrDefault(reference => !names.Contains(reference.DataSet)) is { } loose)
            throw Plainly.Refusal(T["The draft refers to the data set {0}, which it does not have.", loose.DataSet]);
        DataSets.ForEach(set => set.Reading.Cancel());
        DataSets = [.. request.DataSets.Select(set => new DataSetDraft(set))];
        References = [.. request.DataSets.SelectMany((set, index) => set.References.Select(reference =>
            new ReferenceDraft(DataSets[index], reference.Variables, DataSets[names.IndexOf(reference.DataSet)], reference.ForeignVariables)))];
        (Number, Supplements, ControlCopies) = ($"{request.Number:#}", new SupplementsDraft(request.Supplements), request.ControlCopies);
        (Output.Folder, Output.Overwrite) = (request.OutputFolder.Length > 0 ? request.OutputFolder : options.Folder, false);
        (SavedAs, Step) = (path, HybrisStep.Number);
        Creation.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await Creation.DisposeAsync();
        foreach (var set in DataSets)
            await set.DisposeAsync();
    }

    private string? ObjectionToData() =>
        DataSets.Count == 0 ? T["Add at least one data file."]
        : DataSets.Find(set => set.Facts is null) is { } unread ? T["{0} is not read yet. Wait for it, answer its question or remove it.", Path.GetFileName(unread.File)]
        : DataSets.Exists(set => string.IsNullOrWhiteSpace(set.Name)) || DataSets.DistinctBy(set => set.Name).Count() < DataSets.Count
            ? T["Give each data set a name of its own."]
        : null;

    private SipRequest ToRequest() => new()
    {
        Number = Serial,
        OutputFolder = Output.Folder,
        DataSets = [.. DataSets.Select(set => set.ToRequest() with
        {
            References = [.. References.Where(reference => reference.From == set)
                .Select(reference => new DataSetReference(reference.To.Name, reference.ForeignVariables, reference.Variables))],
        })],
        Supplements = Supplements.ToSupplements(),
        ControlCopies = ControlCopies,
    };
}
