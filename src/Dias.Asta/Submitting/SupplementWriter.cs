using Dias.Packages;

namespace Dias.Asta;

/// <summary>Puts index files and context documents into a SIP's folder, in place of those that it has.</summary>
internal sealed class SupplementWriter
{
    private readonly List<(PackageFile File, PackagePath Target)> _indices = [];
    private readonly List<(string Id, List<PackageFile> Files)> _documents = [];

    /// <summary>Looks at all that is given, and writes nothing yet.</summary>
    /// <exception cref="FileNotFoundException">A file is absent.</exception>
    /// <exception cref="BadPackageException">A file is not what it is given as.</exception>
    public SupplementWriter(SipSupplements supplements)
    {
        AddIndex(supplements.ArchiveIndex, SipLayout.ArchiveIndex);
        AddIndex(supplements.ContextDocumentationIndex, SipLayout.DocumentIndex);
        foreach (var document in supplements.Documents.GroupBy(document => document.Id, document => document.Files))
            AddDocument(document.Key, [.. document.SelectMany(files => files)]);
    }

    /// <summary>Each document and index is replaced whole or not at all. Every indexed document gets a folder, to show what is lacking.</summary>
    public void WriteTo(string sip, CancellationToken cancellation)
    {
        foreach (var (id, files) in _documents)
        {
            using var output = new StagedOutput(CollectionFor(sip, id), [id], overwrite: true);
            foreach (var file in files)
                StagedOutput.WriteFile(file.Path.In(output[id]), stream => file.CopyTo(stream, cancellation));
            output.Commit();
        }
        foreach (var (file, target) in _indices)
            Durable.WriteAllBytes(target.In(sip), file.ReadAllBytes(), replace: true);
        Disk.CreateFolder(SipLayout.Indices.In(sip));
        Disk.CreateFolder(SipLayout.Documents.In(sip));
        using var package = OpenPackage.At(sip, cancellation);
        foreach (var document in (IndexFiles.Documents(package.Root) ?? []).Where(document => SipLayout.NumberIn(document.Id) is not null))
            Disk.CreateFolder(Path.Join(CollectionFor(sip, document.Id), document.Id));
    }

    /// <summary>The collection that has the document already, or else the first with room.</summary>
    private static string CollectionFor(string sip, string id)
    {
        var collections = Enumerable.Range(1, SipLayout.MostInCollection)
            .Select(number => (SipLayout.Documents / $"{SipLayout.CollectionPrefix}{number}").In(sip));
        return collections.TakeWhile(Directory.Exists).FirstOrDefault(collection => Directory.Exists(Path.Join(collection, id)))
            ?? collections.First(collection => !Directory.Exists(collection) || Directory.EnumerateDirectories(collection).Count() < SipLayout.MostInCollection);
    }

    private void AddIndex(string? path, PackagePath target)
    {
        if (path is null)
            return;
        var file = PackageFile.FromDisk(target, path);
        var expected = Path.GetFileNameWithoutExtension(target.Name);
        if (IndexXml.Load(file).Name.LocalName is var root && root != expected)
            throw SipRequest.Invalid($"{path} is given as {target.Name}, but its root element is {root}.");
        _indices.Add((file, target));
    }

    private void AddDocument(long id, List<string> paths)
    {
        if (SipLayout.NumberIn($"{id}") is null)
            throw SipRequest.Invalid($"A document's id has 1 to 12 digits, and is not {id}.");
        var byFormat = paths.ToLookup(FormatOf);
        // A GML document has its schema beside it.
        var formats = byFormat.Select(files => files.Key).Where(format => format != "xsd" || !byFormat.Contains("gml")).ToList();
        if (formats is not [var only] || !SipLayout.DocumentFormats.Contains(only))
        {
            throw SipRequest.Invalid(
                $"Document {id} needs files in one of {string.Join(", ", SipLayout.DocumentFormats)}, and has '{string.Join(", ", formats)}'.");
        }
        var numbered =
            from files in byFormat
            from file in files.Index()
            select PackageFile.FromDisk(PackagePath.Parse($"{file.Index + 1}.{files.Key}"), file.Item);
        _documents.Add(($"{id}", [.. numbered]));
    }

    private static string FormatOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant() switch
    {
        "tiff" => "tif",
        "mpeg" => "mpg",
        var other => other,
    };
}
