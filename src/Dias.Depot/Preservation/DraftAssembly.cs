using Dias.Packages;

namespace Dias.Depot;

/// <summary>Decides where each file of a case goes in its AIP or AIU, and makes the PREMIS events for what was changed.</summary>
internal sealed class DraftAssembly(Step step, Case item, CaseContent content, AipDraft draft)
{
    /// <summary>What other packers call the files that Dias makes anew.</summary>
    private static readonly string[] PackagingNames = ["premis.xml", "DIAS_PREMIS.xsd", "ead.xml", "eac.xml", "dias-mets.xml", "mets.xml", "dias-premis.xml", "eac-cpf.xml"];

    /// <summary>The files outside the content, by their paths in the work area.</summary>
    private readonly Dictionary<PackagePath, PackagePath> _places = [];

    /// <summary>A later case's documents get a folder of their own, so that they never hide an earlier one's.</summary>
    public PackagePath DocumentFolder { get; } = item.Kind == CaseKind.Delivery
        ? DiasLayout.Operations
        : DiasLayout.Operations / $"{item.Opened:yyyy-MM-dd}-{item.Id.ToString()[..8]}";

    private IEnumerable<PackageFile> Metadata => item.Content.IsRoot ? [] : content.Current.Files.Where(file => !file.Path.IsBelow(item.Content));

    /// <param name="absorbsAiu">The case was taken from an AIP with an AIU.</param>
    /// <param name="changes">The type of event for changes to content.</param>
    public void AddFiles(bool absorbsAiu, PremisEventType changes)
    {
        if (item.Original is { } original)
            AddDelivered(original);
        else
            AddPreserved(absorbsAiu);
        draft.Content = content.Current.Subtree(item.Content);
        foreach (var round in content.Rounds)
            AddEvents(round, changes);
        foreach (var amendment in item.Amendments)
            draft.Amended(amendment);
    }

    public void AddDocuments(IEnumerable<PackageFile> documents)
    {
        foreach (var document in documents)
            draft.Add(DocumentFolder / document.Path, document);
    }

    /// <summary>Lets the content type say what belongs in the administrative metadata.</summary>
    public void Describe()
    {
        var recognised = step.Depot.Options.Inspector.RecogniseContent(draft.Content, PackagePath.Root);
        var (profile, folder) = (recognised.Type.Describe(recognised.Files), recognised.Folder);
        draft.IsRepresentationInformation = path => path.IsBelow(folder) && profile.IsRepresentationInformation(path.RelativeTo(folder));
        foreach (var (path, type) in profile.TechnicalMetadata)
        {
            var (place, source) = (DiasLayout.Administrative / path.Name, item.Content / folder / path);
            // The sender's or tester's own copy stays, unless the file in the content has changed since.
            if (!DiasLayout.IsGenerated(place) && recognised.Files.Find(path) is { } file && (!draft.Has(place) || content.Original.Find(source)?.Sha256 != file.Sha256))
                draft.Replace(place, file);
            draft.Technical.Add(new MetadataFile(place, type));
        }
    }

    private void AddDelivered(Original original)
    {
        foreach (var file in Metadata)
        {
            var isPackaging = DiasLayout.IsGenerated(file.Path) || PackagingNames.Contains(file.Path.Name);
            var isInDiasFolder = original.Kind == "dias" && (file.Path.IsBelow(DiasLayout.Administrative) || file.Path.IsBelow(DiasLayout.Descriptive));
            // The sender's own METS and PREMIS are marked, so that nobody takes them for this package's.
            var name = isPackaging && original.Kind == "dias" ? AipDraft.WithMark(file.Path, "received") : file.Path;
            _places[file.Path] = draft.Add(isInDiasFolder && !isPackaging ? name : DiasLayout.Submission / name, file);
        }
        // The EAD and EAC-CPF of a DIAS package live on in this one's own.
        if (original.Kind != "dias")
            draft.Descriptive.AddRange(original.DescriptiveMetadata.Select(file => new MetadataFile(PlaceOf(PackagePath.FromHref(file.Key)), file.Value)));
    }

    private void AddPreserved(bool absorbsAiu)
    {
        static bool IsRewritten(PackagePath path) =>
            DiasLayout.IsGenerated(path) || path == DiasLayout.Operations / LogDocument.XmlName || path == DiasLayout.Operations / LogDocument.HtmlName;
        var rewritten = content.Original.Files.Where(file => !file.Path.IsBelow(DiasLayout.Content) && IsRewritten(file.Path));
        draft.Inherit([.. Metadata.Where(file => !IsRewritten(file.Path)), .. rewritten], absorbsAiu ? content.Original.Find(DiasLayout.Premis) : null, step.Depot.Settings.Id);
        // An edit to a file that Dias writes anew would be lost, so the edited file is kept beside the case's documents.
        foreach (var file in Metadata.Where(file => IsRewritten(file.Path) && content.Original.Find(file.Path)?.Sha256 != file.Sha256))
            _places[file.Path] = draft.Add(DocumentFolder / AipDraft.WithMark(PackagePath.Parse(file.Path.Name), "edited"), file);
    }

    private void AddEvents(Differences round, PremisEventType changes)
    {
        foreach (var group in round.Changes.GroupBy(change => (change.Kind, change.Reason, IsContent: change.Touches(item.Content))))
        {
            var (kind, reason, isContent) = group.Key;
            var objects = group.SelectMany<Change, LinkedObject>(change => change.From is { } from
                ? [Link(from, "source"), Link(change.Path, "outcome")]
                : [Link(change.Path, kind.ToString().ToLowerInvariant())]);
            var detail = $"{kind} {(isContent ? "content" : "metadata")}: {DifferenceControl.Describe(group)}.{(reason is null ? "" : $" Reason: {reason}")}";
            draft.Events.Add(new PremisEvent(Guid.NewGuid(), isContent ? changes : PremisEventType.Adjustment, round.Time, round.Agent, detail, [.. objects]));
        }
        foreach (var move in round.Of(ChangeKind.Moved).Where(move => move.Path.IsBelow(item.Content)))
        {
            var from = move.From!.Value;
            draft.OriginalNames[move.Path.RelativeTo(item.Content)] =
                from.IsBelow(item.Content) && draft.OriginalNames.Remove(from.RelativeTo(item.Content), out var first) ? first : PlaceOf(from).ToString();
        }
    }

    private LinkedObject Link(PackagePath path, string role) => LinkedObject.File(draft.Id, PlaceOf(path), role);

    private PackagePath PlaceOf(PackagePath path) => path.IsBelow(item.Content) ? DiasLayout.Content / path.RelativeTo(item.Content) : _places.GetValueOrDefault(path, path);
}
