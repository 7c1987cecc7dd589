using System.Xml;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>The schema of a template's records.</summary>
/// <param name="Set">Null if the template has none, or its official one is not installed.</param>
/// <param name="Files">What goes into packages, already hashed.</param>
internal sealed record TemplateSchema(XmlSchemaSet? Set, IReadOnlyList<PackageFile> Files)
{
    /// <exception cref="ProjectException">The user's schema cannot be read or compiled.</exception>
    public static TemplateSchema Of(MetadataTemplate template, SchemaLibrary library)
    {
        if (template.SchemaFile is { } path)
            return Compile(path, library);
        // What the first schema imports by a web address must be there before it.
        return template.OfficialSchemaNames is [_, ..] names && library.Load([.. names.Reverse()]) is { } set
            ? new TemplateSchema(set, [.. names.Select(name => Hashed(Path.GetFileName(name), library.Bytes(name)!))])
            : new TemplateSchema(null, []);
    }

    private static PackageFile Hashed(string name, byte[] bytes)
    {
        var file = PackageFile.FromBytes(PackagePath.Parse(name), bytes, DateTime.UtcNow);
        file.Hash(CancellationToken.None);
        return file;
    }

    private static TemplateSchema Compile(string path, SchemaLibrary library)
    {
        var resolver = new FolderResolver(Path.GetDirectoryName(path)!, library);
        var set = new XmlSchemaSet { XmlResolver = resolver };
        try
        {
            using var reader = XmlReader.Create(resolver.Open(path), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null },
                new Uri(path).AbsoluteUri);
            set.Add(null, reader);
            set.Compile();
            return new TemplateSchema(set, [.. resolver.Read.Select(file => Hashed(file.Key, file.Value))]);
        }
        catch (Exception e) when (e is XmlException or XmlSchemaException or IOException or UnauthorizedAccessException)
        {
            throw new ProjectException($"The schema {path} cannot be used: {e.Message} What it imports must lie in its folder.", e);
        }
    }

    /// <summary>Serves an import from the schema's own folder, by its file name if it is given as a web address. Nothing is downloaded.</summary>
    private sealed class FolderResolver(string folder, SchemaLibrary library) : XmlResolver
    {
        public Dictionary<string, byte[]> Read { get; } = [];

        public MemoryStream Open(string path) => new(Read[SourcePath.Relative(path, folder)] = File.ReadAllBytes(path));

        public override Stream GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
        {
            var name = absoluteUri.Segments[^1];
            var path = absoluteUri.IsFile && SourcePath.IsAtOrBelow(absoluteUri.LocalPath, folder) ? absoluteUri.LocalPath : Path.Join(folder, name);
            return !File.Exists(path) && name is "xlink.xsd" or "xml.xsd" && library.Bytes($"dias/w3c/{name}") is { } official
                ? new MemoryStream(official) : Open(path);
        }
    }
}
