using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>Where the SIPs and folder nodes that a rule makes get their descriptions from.</summary>
public sealed class MetadataRule
{
    private readonly Func<SipProject, Func<SourceEntry, IReadOnlyList<NodeMetadata>>> _prepare;

    private MetadataRule(Func<SipProject, Func<SourceEntry, IReadOnlyList<NodeMetadata>>> prepare) => _prepare = prepare;

    public static MetadataRule None { get; } = Same(_ => []);

    public static MetadataRule FromTemplates(params IReadOnlyList<string> ids) =>
        Same(project => [.. ids.Distinct().Select(project.Template).Select(NodeMetadata.FromTemplate)]);

    public static MetadataRule SameFile(string path) => Same(_ => [NodeMetadata.FromFile(path)]);

    /// <summary>The files that match a pattern of <see cref="IgnoreRules.Patterns"/>' kind in the source folder, or beside the source file.</summary>
    public static MetadataRule FromDataFolder(string pattern) => new(_ =>
    {
        var found = new Dictionary<string, IReadOnlyList<NodeMetadata>>();
        return source =>
        {
            var folder = source.IsFolder ? source.Path : Path.GetDirectoryName(source.Path)!;
            if (!found.TryGetValue(folder, out var records))
                found[folder] = records = [.. FilesIn(folder).Where(file => IgnoreRules.Matches(pattern, file.Name)).Select(Record)];
            return records;
        };
    });

    /// <summary>
    /// The file in one folder whose name, less its extension, is the source's: a folder's whole name, or a file's with or without its extension.
    /// </summary>
    public static MetadataRule FromFolder(string folder) => new(_ =>
    {
        var full = SourcePath.Existing(folder);
        if (!SourceEntry.At(full).IsFolder)
            throw new ProjectException($"'{folder}' is not a folder.");
        static string Key(string name) => RawName.HasRawBytes(name) ? name : name.Normalize();
        var byName = FilesIn(full).ToLookup(file => Key(Path.GetFileNameWithoutExtension(file.Name)));
        return source =>
        [
            .. byName[Key(source.Name)].Concat(source.IsFolder ? [] : byName[Key(Path.GetFileNameWithoutExtension(source.Name))])
                .Where(file => file.Path != source.Path).OrderBy(file => !file.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)).Take(1).Select(Record),
        ];
    });

    /// <summary>What finds the records for a source, during one run of a rule.</summary>
    internal Func<SourceEntry, IReadOnlyList<NodeMetadata>> Prepare(SipProject project) => _prepare(project);

    private static MetadataRule Same(Func<SipProject, IReadOnlyList<NodeMetadata>> make) => new(project =>
    {
        var records = make(project);
        return _ => records;
    });

    private static NodeMetadata Record(SourceEntry file) => new(file.Name) { File = file.Path };

    /// <summary>A folder that cannot be read has no records. Its SIP reports the fault at export.</summary>
    private static IEnumerable<SourceEntry> FilesIn(string folder)
    {
        try
        {
            var litter = new IgnoreRules();
            return SourceEntry.In(folder).Where(entry => !entry.IsFolder && !litter.Ignores(entry.Name));
        }
        catch (BadPackageException)
        {
            return [];
        }
    }
}
