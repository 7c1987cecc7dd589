using System.Security.Cryptography;
using Dias.Packages;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>All that goes into one package, as it lies on disk now.</summary>
internal sealed class AssembledSip
{
    private readonly SipProject _project;
    private readonly List<(string Name, GatheredFiles Files)> _content;
    private readonly GatheredFiles _documentation;

    /// <exception cref="BadPackageException">A record's file cannot be read.</exception>
    public AssembledSip(SipProject project, SipNode node, NodeRecords records)
    {
        (_project, Node) = (project, node);
        _content = [.. node.Representations.Select(representation => (representation.Name, new GatheredFiles(representation.Items, project.IgnoreRules)))];
        _documentation = new GatheredFiles(node.Documentation, project.IgnoreRules);
        var made = node.Metadata.Select(metadata => (Metadata: metadata, Record: records.Make(node, metadata))).ToList();
        Findings = [.. AllFiles.SelectMany(files => files.Problems), .. made.SelectMany(pair => records.Validate(node, pair.Metadata, pair.Record))];
        var supplied = made.Where(pair => pair.Metadata.Template is null).Select(pair => MetadataRecord.Describe(pair.Record.File));
        Draft = new PackageDraft(node.Id, [.. _content.Select(content => content.Files.ToTree(content.Name))])
        {
            Created = records.Now,
            Description = supplied.Aggregate(records.ValuesOf(node).ToDescription(), (known, more) => known.Or(more)),
            Ancestors = [.. project.Scheme.AncestorsOf(node)],
            Descriptive = made.ConvertAll(pair => pair.Record),
            Schemas = [.. made.SelectMany(pair => records.SchemaFiles(pair.Metadata, pair.Record)).DistinctBy(file => file.Path)],
            Documentation = _documentation.ToTree("documentation"),
        };
    }

    public SipNode Node { get; }

    public PackageDraft Draft { get; }

    public List<Finding> Findings { get; }

    public IEnumerable<SourceEntry> ContentFiles => _content.SelectMany(content => content.Files.Files.Values);

    private IEnumerable<GatheredFiles> AllFiles => _content.Select(content => content.Files).Append(_documentation);

    public IEnumerable<Finding> Changes() => AllFiles.SelectMany(files => files.Changes());

    /// <summary>Changes with the description, and with a file's name, size or time; but not with the day of the export.</summary>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(params ReadOnlySpan<string?> parts) => hash.AppendData(RawName.Encode(string.Join('\0', parts) + '\n'));
        Add([Node.Title, Node.Level, .. Draft.Ancestors]);
        foreach (var (name, value) in _project.Variables.SetItems(Node.Fields).OrderBy(field => field.Key, StringComparer.Ordinal))
            Add(name, value);
        foreach (var (metadata, record) in Node.Metadata.Zip(Draft.Descriptive))
            Add(metadata.Name, metadata.Template is { } template ? _project.Template(template).Text : record.File.Sha256.ToString());
        foreach (var (name, files) in _content.Append(("", _documentation)))
        {
            Add([name, .. files.Folders.Select(folder => folder.Value)]);
            foreach (var (path, file) in files.Files)
                Add(path.Value, $"{file.Size} {file.Modified.Ticks}");
        }
        return Checksum.Finish(hash).ToString();
    }

    /// <summary>A row for each file of content and documentation, in RODA-in's columns.</summary>
    public List<string[]> InventoryRows(SipPacker packer)
    {
        IEnumerable<string[]> Rows(PackagePath folder, FileTree tree, GatheredFiles sources) => tree.Files.Select(file =>
            new[] { Node.Id, (folder / file.Path).Value, sources.Files[file.Path].Path, "SHA-256", file.Sha256.ToString(), $"{file.Size}" });
        return
        [
            .. Draft.Representations.Zip(_content).SelectMany(pair => Rows(packer.ContentFolder(Draft, pair.First), pair.First, pair.Second.Files)),
            .. Rows(packer.DocumentationFolder, Draft.Documentation!, _documentation),
        ];
    }
}
