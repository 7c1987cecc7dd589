using Dias.Packages;
using static Dias.Asta.StructureChecks;

namespace Dias.Asta;

/// <summary>The part of the first stage that concerns context documents (9.D, 4.E).</summary>
internal sealed class DocumentTest(FileTree sip, FaultLog log)
{
    private readonly Dictionary<long, PackagePath> _documents = [];

    public void Run()
    {
        TestCollections();
        var ids = _documents.Keys;
        if (ids.Count > 0 && ids.Min() != 1)
            log.AstaRefuses(DocumentNumbers.Case(0), SipLayout.Documents, $"The first document has the id {ids.Min()}.");
        if (ids.Count > 0 && ids.Max() - ids.Min() >= ids.Count)
            log.AstaRefuses(DocumentNumbers.Case(1), SipLayout.Documents, "The documents' ids have a gap.");
        if (IndexFiles.Documents(sip) is { } indexed)
            MatchIndex([.. indexed.Select(document => document.Id)]);
    }

    private void TestCollections()
    {
        var entries = SipLayout.Entries(sip, SipLayout.Documents);
        var first = SipLayout.Documents / $"{SipLayout.CollectionPrefix}1";
        if (!sip.HasFolder(first))
        {
            log.Report(NoDocuments.Case(entries.Count == 0 ? 0 : 1), SipLayout.Documents, entries.Count == 0
                ? "The folder is empty."
                : $"{first.Name} is absent.");
            return;
        }
        foreach (var entry in entries)
        {
            if (SipLayout.NumberIn(entry.Name, SipLayout.CollectionPrefix) is not <= SipLayout.MostInCollection || !sip.HasFolder(entry))
            {
                log.Report(StrayCollection, entry, "This is not a collection of documents.");
                continue;
            }
            if (entry != first)
                log.AstaRefuses(StrayCollection, entry, "There is more than one collection.");
            TestCollection(entry);
        }
    }

    private void TestCollection(PackagePath collection)
    {
        var entries = SipLayout.Entries(sip, collection);
        if (entries.Count == 0)
            log.Report(NoDocuments.Case(2), collection, "The folder is empty.");
        if (entries.Count > SipLayout.MostInCollection)
            log.Report(StrayCollection, collection, $"A collection holds at most {SipLayout.MostInCollection} documents, and this has {entries.Count}.");
        foreach (var entry in entries)
        {
            if (SipLayout.NumberIn(entry.Name) is not { } id || !sip.HasFolder(entry))
                log.Report(DocumentFolderName, entry, "This is not a document's folder.");
            else if (!_documents.TryAdd(id, entry))
                log.Report(DocumentFolderName, entry, $"{_documents[id]} has the same id.");
            else
                TestDocument(entry);
        }
    }

    private void TestDocument(PackagePath folder)
    {
        static string FormatOf(PackagePath file) => Path.GetExtension(file.Name).TrimStart('.');
        var files = SipLayout.Entries(sip, folder);
        // A GML document has its schema beside it.
        if (files.Exists(file => FormatOf(file) is "gml" or "GML"))
            files.RemoveAll(file => FormatOf(file) is "xsd" or "XSD");
        if (files.Count == 0)
            log.Report(DocumentEmpty, folder, "The folder is empty.");
        var numbers = new List<long>();
        foreach (var file in files)
        {
            if (SipLayout.NumberIn(Path.GetFileNameWithoutExtension(file.Name)) is { } number && !sip.HasFolder(file))
                numbers.Add(number);
            else
                log.Report(DocumentFileName, file, "This is not a file that is named by a number.");
            TestFormat(file, FormatOf(file));
        }
        if (numbers.Count > 0 && numbers.Min() != 1)
            log.Report(DocumentFileNumbers.Case(0), folder, $"The first file has the number {numbers.Min()}.");
        if (numbers.Order().Where((number, index) => number != index + 1).Any())
            log.Report(DocumentFileNumbers.Case(1), folder, $"The files are not numbered 1 to {numbers.Count}.");
        if (files.Select(FormatOf).Distinct(StringComparer.OrdinalIgnoreCase).ToList() is { Count: > 1 } formats)
            log.Report(DocumentMixed, folder, $"The document has files in {string.Join(" and ", formats)}.");
    }

    private void TestFormat(PackagePath file, string extension)
    {
        if (!SipLayout.DocumentFormats.Any(format => extension == format || extension.SequenceEqual(format.ToUpperInvariant())))
            log.Report(DocumentFormat, file, $"'{extension}' is not one of {string.Join(", ", SipLayout.DocumentFormats)}.");
        else if (extension is not ("tif" or "mp3" or "mpg"))
            log.AstaRefuses(DocumentFormat, file, $"The extension is '{extension}'.");
    }

    private void MatchIndex(HashSet<string> indexed)
    {
        foreach (var id in indexed.Except(_documents.Values.Select(folder => folder.Name)))
            log.Report(DocumentAbsent, SipLayout.DocumentIndex, $"The document {Characters.Show(id)} has no folder.");
        foreach (var folder in _documents.Values.Where(folder => !indexed.Contains(folder.Name)))
            log.Report(DocumentNotIndexed, folder, $"{SipLayout.DocumentIndex.Name} does not list this document.");
    }
}
