using Dias.Asta;
using Dias.SipBuilder;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

/// <summary>The index files and context documents that are to go into a SIP. A path is empty until it is chosen.</summary>
public sealed class SupplementsDraft(SipSupplements saved)
{
    private readonly Dictionary<long, List<string>> _files =
        saved.Documents.GroupBy(document => document.Id).ToDictionary(same => same.Key, same => same.SelectMany(document => document.Files).ToList());

    public string ArchiveIndex { get; set; } = saved.ArchiveIndex ?? "";

    public string DocumentIndex { get; set; } = saved.ContextDocumentationIndex ?? "";

    /// <summary>Those of the index, and then without a title those that have files and are not in it.</summary>
    public IEnumerable<(long Id, string? Title)> Documents =>
        Indexed.UnionBy(_files.Where(pair => pair.Value.Count > 0).Select(pair => (Id: pair.Key, Title: (string?)null)), document => document.Id);

    private IReadOnlyList<(long Id, string? Title)> Indexed { get; set; } = [];

    /// <summary>The list itself, in the order of the document's pages.</summary>
    public List<string> FilesOf(long id) => _files.TryGetValue(id, out var files) ? files : _files[id] = [];

    /// <summary>Adds a file, or those in a folder. A shorter name comes first, which puts 2.tif before 10.tif.</summary>
    public void Add(long id, string path)
    {
        var found = Directory.Exists(path) ? Directory.GetFiles(path).Where(file => !IsLitter(Path.GetFileName(file))) : [path];
        var files = FilesOf(id);
        files.AddRange([.. found.OrderBy(file => file.Length).ThenBy(file => file, StringComparer.Ordinal).Except(files)]);
    }

    /// <summary>Checks that the chosen files are there, and learns which documents to ask for.</summary>
    /// <param name="presentIndex">The document index that counts if none is chosen.</param>
    public void ReadIndices(string? presentIndex = null)
    {
        foreach (var chosen in new[] { ArchiveIndex, DocumentIndex }.Where(path => path.Length > 0))
            Picking.Required(chosen, PathKind.File, T["Index files"]);
        var listed = (Names.OrNull(DocumentIndex) ?? presentIndex) is { } index && File.Exists(index) ? Hybris.DocumentsIn(index) : [];
        Indexed = [.. listed.Where(document => long.TryParse(document.Id, out _)).Select(document => (long.Parse(document.Id), (string?)document.Title))];
    }

    public SipSupplements ToSupplements() => new()
    {
        ArchiveIndex = ArchiveIndex.Length > 0 ? ArchiveIndex : null,
        ContextDocumentationIndex = DocumentIndex.Length > 0 ? DocumentIndex : null,
        Documents = [.. _files.Where(pair => pair.Value.Count > 0).Select(pair => new DocumentFiles(pair.Key, [.. pair.Value]))],
    };

    private static bool IsLitter(string name) => name.StartsWith('.') || new IgnoreRules().Ignores(name);
}
