using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>An AIP or AIU while it is being put together.</summary>
internal sealed class AipDraft(Guid id, PackageType type)
{
    private readonly Dictionary<PackagePath, PackageFile> _metadata = [];

    public Guid Id => id;

    public PackageType Type => type;

    /// <summary>The material. An AIU describes it without holding it.</summary>
    public FileTree Content { get; set; } = new("", []);

    /// <summary>Of the files of <see cref="Content"/>, in their order.</summary>
    public IReadOnlyList<Identification>? Formats { get; set; }

    public Func<PackagePath, bool> IsRepresentationInformation { get; set; } = new ContentProfile().IsRepresentationInformation;

    public List<MetadataFile> Descriptive { get; } = [];

    public List<MetadataFile> Technical { get; } = [];

    public List<PremisEvent> Events { get; } = [];

    /// <summary>By paths in <see cref="Content"/>.</summary>
    public Dictionary<PackagePath, string> OriginalNames { get; } = [];

    /// <summary>By paths in <see cref="Content"/>.</summary>
    public Dictionary<PackagePath, FileGroup> Groups { get; } = [];

    public IReadOnlyCollection<PackageFile> Metadata => _metadata.Values;

    public static Func<int, IReadOnlyList<PremisFormat>> PremisFormats(IReadOnlyList<Identification>? formats)
    {
        var converted = (formats ?? []).Distinct().ToDictionary(
            found => found,
            found => found.IsKnown ? [.. found.Formats.Select(format => new PremisFormat(format.Name, format.Version, format.Puid))] : PremisFormat.Unknown);
        return index => formats is null ? PremisFormat.Unknown : converted[formats[index]];
    }

    public bool Has(PackagePath path) => _metadata.ContainsKey(path);

    /// <summary>Adds a metadata file. If its place is taken by other bytes, it gets a numbered name: nothing is dropped.</summary>
    /// <returns>Where it went.</returns>
    public PackagePath Add(PackagePath path, PackageFile file)
    {
        var place = path;
        for (var n = 2; DiasLayout.IsGenerated(place) || (_metadata.TryGetValue(place, out var taken) && taken.Sha256 != file.Sha256); n++)
            place = WithMark(path, $"{n}");
        _metadata[place] = file.At(place);
        return place;
    }

    public void Replace(PackagePath path, PackageFile file) => _metadata[path] = file.At(path);

    /// <summary>The name with a mark before its extension: <c>ead.received.xml</c>.</summary>
    public static PackagePath WithMark(PackagePath path, string mark) =>
        PackagePath.Parse(path.Extension.Length == 0 ? $"{path.Value}.{mark}" : path.Value.Insert(path.Value.LastIndexOf('.'), $".{mark}"));

    /// <summary>
    /// Takes over the metadata of the package that this one follows, and the events of an AIU that it absorbs. The log is
    /// written anew, unless it is another depot's, whose entries this one does not have.
    /// </summary>
    public void Inherit(IReadOnlyList<PackageFile> metadata, PackageFile? aiuPremis, Guid depot)
    {
        Descriptive.AddRange(metadata.Where(file => file.Path == DiasLayout.Mets).SelectMany(DiasMets.DescriptiveMetadata));
        foreach (var file in metadata.Where(file => !DiasLayout.IsGenerated(file.Path) && file.Path != DiasLayout.Operations / LogDocument.HtmlName))
        {
            if (file.Path != DiasLayout.Operations / LogDocument.XmlName)
                Add(file.Path, file);
            else if (LogDocument.DepotOf(file) is var writer && writer != depot.ToString())
                Add(WithMark(file.Path, writer ?? "earlier"), file);
        }
        if (aiuPremis is not null)
            Events.AddRange(PremisReader.Events(aiuPremis));
    }

    /// <summary>An event about the package's description or rights.</summary>
    public void Amended(Signoff amendment) => Events.Add(new PremisEvent(
        Guid.NewGuid(), PremisEventType.Adjustment, amendment.Time, amendment.Agent, amendment.Text, [LinkedObject.File(id, DiasLayout.Ead, "changed")]));

    /// <summary>Adds the log as the catalogue has it now, and gives the package.</summary>
    public DiasPackage Finish(Step step, PackageIdentity identity, Aic aic)
    {
        var entries = OperationsLog.ForPackage(step.Db, aic.Revision == 0 ? null : aic.Id, step.Subject);
        var (xml, html) = (LogDocument.ToXml(entries, step.Depot.Settings.Id, step.Now), LogDocument.ToHtml(entries, aic.Description.Title));
        foreach (var (name, bytes) in new[] { (LogDocument.XmlName, xml), (LogDocument.HtmlName, html) })
        {
            var path = DiasLayout.Operations / name;
            // A delivery that is itself an AIP from Dias brings a log of that name.
            if (_metadata.TryGetValue(path, out var brought))
                Add(WithMark(path, "received"), brought);
            Replace(path, PackageFile.FromBytes(path, bytes, step.Now));
        }
        Replace(DiasLayout.Schemas / OwnSchemas.OperationsLog, OwnSchema(OwnSchemas.OperationsLog));
        if (_metadata.Keys.Any(path => path.Name == Differences.FileName(1)))
            Replace(DiasLayout.Schemas / OwnSchemas.Differences, OwnSchema(OwnSchemas.Differences));
        return new DiasPackage(identity, type == PackageType.Aiu ? new FileTree("", []) : Content)
        {
            Metadata = [.. _metadata.Values],
            DescriptiveMetadata = Descriptive,
            TechnicalMetadata = Technical,
            Supplied = aic.Supplied,
            Rights = aic.Rights,
            Events = [.. Events.OrderBy(item => item.Time)],
            IsRepresentationInformation = IsRepresentationInformation,
            FormatsOf = PremisFormats(Formats),
            OriginalNames = OriginalNames,
            Groups = Groups,
        };
    }

    private static PackageFile OwnSchema(string name) => PackageFile.FromBytes(PackagePath.Parse(name), OwnSchemas.Bytes(name), DateTime.UnixEpoch);
}
