using System.CommandLine;
using Dias.Asta;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The options that name a SIP's index files and context documents.</summary>
internal sealed class SupplementOptions
{
    private readonly Option<string> _indices = Text("--indices", "A folder with both index files.", "folder");
    private readonly Option<string> _archiveIndex = Text("--archive-index", "The archiveIndex.xml.", "file");
    private readonly Option<string> _documentIndex = Text("--context-index", "The contextDocumentationIndex.xml.", "file");
    private readonly Option<string> _documents = Text("--documents", "A folder with a folder for each document, named by its id.", "folder");
    private readonly Option<string[]> _document = Texts("--document", "A file of a context document. Repeat it for each file, in order.", "id=file");

    public IEnumerable<Symbol> All => [_indices, _archiveIndex, _documentIndex, _documents, _document];

    /// <summary>What the options name takes the place of the same thing in <paramref name="saved"/>.</summary>
    public SipSupplements Read(Invocation run, SipSupplements saved)
    {
        string? InIndices(string name) => run.Get(_indices) is { } folder ? Path.GetFullPath(Path.Join(folder, name)) : null;
        var named = (run.Get(_document) ?? []).Select(Parse).GroupBy(file => file.Id, file => file.Path)
            .Select(files => new DocumentFiles(files.Key, [.. files]));
        return new SipSupplements
        {
            ArchiveIndex = run.Get(_archiveIndex) ?? InIndices("archiveIndex.xml") ?? saved.ArchiveIndex,
            ContextDocumentationIndex = run.Get(_documentIndex) ?? InIndices("contextDocumentationIndex.xml") ?? saved.ContextDocumentationIndex,
            Documents = [.. named.Concat(run.Get(_documents) is { } folder ? InFolder(folder) : []).UnionBy(saved.Documents, document => document.Id)],
        };
    }

    private static (long Id, string Path) Parse(string text) => text.Split('=', 2) is [var id, [_, ..] path] && long.TryParse(id, out var number)
        ? (number, path)
        : throw new UsageException($"--document takes an id and a file, as in 1=report.tif, not '{text}'.");

    /// <summary>At any depth, so that another SIP's ContextDocumentation will do. A shorter name comes first, which puts 2.tif before 10.tif.</summary>
    private static List<DocumentFiles> InFolder(string folder)
    {
        var documents = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file) is [not '.', ..] name && !new SipBuilder.IgnoreRules().Ignores(name))
            .OrderBy(file => file.Length).ThenBy(file => file, StringComparer.Ordinal)
            .GroupBy(file => Path.GetDirectoryName(file)!)
            .Select(files => long.TryParse(Path.GetFileName(files.Key), out var id)
                ? new DocumentFiles(id, [.. files])
                : throw new UsageException($"{files.First()} lies in no folder that is named by a document's id."))
            .ToList();
        return documents.CountBy(document => document.Id).FirstOrDefault(id => id.Value > 1) is { Value: > 1, Key: var repeated }
            ? throw new UsageException($"{folder} has two folders for document {repeated}.")
            : documents;
    }
}
