using Dias.Files;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>Holds each document's stated format to its name and to its bytes. Files are identified while the XML is being read.</summary>
internal sealed class FormatTests(Extraction extraction, CheckContext context, TestLog log)
{
    private const int FilesPerJob = 256;

    private readonly Lazy<FormatIdentifier> _identifier = new(() => FormatIdentifier.Load(context.Schemas));
    private readonly Identification?[] _identified = new Identification?[extraction.Tree.Files.Count];
    private readonly Dictionary<string, List<(int File, UnitId Unit)>> _byStatedFormat = [];

    /// <summary>Identifies the document folder, in parts that can run on any thread.</summary>
    public IEnumerable<Action> IdentificationJobs()
    {
        foreach (var files in extraction.DocumentFolders.Select(extraction.Tree.Below).Where(files => files.Count > 0))
        {
            foreach (var part in Enumerable.Range(extraction.Tree.IndexOf(files[0].Path), files.Count).Chunk(FilesPerJob))
                yield return () => Array.ForEach(part, file => Identify(file));
        }
    }

    /// <param name="file">The document's place in the tree.</param>
    /// <param name="format">What its document object says.</param>
    /// <param name="systemId">The unit that it belongs to.</param>
    public void Add(int file, string format, string? systemId)
    {
        if (!_byStatedFormat.TryGetValue(format, out var documents))
            _byStatedFormat[format] = documents = [];
        documents.Add((file, new UnitId(systemId ?? "")));
    }

    public void Finish()
    {
        if (_byStatedFormat.Count == 0)
            return;
        var found = new Tally();
        foreach (var (text, documents) in _byStatedFormat)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var stated = StatedFormat.Parse(text, _identifier.Value);
            if (stated.Extensions.Count == 0)
                log.NotChecked(N5.Formats, Place.Whole,
                    $"The format {Words.Quote(text)} is not one that Dias knows, so it was not compared with the files (documents: {documents.Count}).",
                    $"Dias kjenner ikke formatet {Words.Quote(text)}, så det er ikke sammenlignet med filene (dokumenter: {documents.Count}).");
            else
                documents.ForEach(document => TestName(stated, document.File, document.Unit));
            foreach (var alike in documents.GroupBy(document => Identify(document.File)))
            {
                found.Add(alike.Key.IsKnown ? alike.Key.ToString() : "?", alike.Count());
                if (!stated.IsContradictedBy(alike.Key))
                    continue;
                foreach (var (file, unit) in alike)
                    ReportContent(stated, alike.Key, extraction.Tree.Files[file], unit);
            }
        }
        log.Chart(N5.IdentifiedFormats, found, new("Identified formats", "Identifiserte formater"));
        log.Note(N5.IdentifiedFormats, $"Signatures: {_identifier.Value.Description}.", $"Signaturer: {_identifier.Value.Description}.");
    }

    private Identification Identify(int file) => _identified[file] ??= _identifier.Value.Identify(extraction.Tree.Files[file], context.ScratchFolder);

    private void TestName(StatedFormat stated, int file, UnitId unit)
    {
        var path = extraction.Tree.Files[file].Path;
        var extension = path.Extension;
        if (stated.Extensions.Contains(extension))
            return;
        var (place, format) = (new Place(path.Value, SystemId: unit.ToString()), Words.Quote(stated.Text));
        if (extension.Length == 0)
            log.Warning(N5.Formats, place,
                $"The format is stated as {format}, and the file's name has no extension.",
                $"Formatet er oppgitt som {format}, og filnavnet har ingen endelse.");
        else
            log.Error(N5.Formats, place,
                $"The format is stated as {format}, but the file's name ends in .{extension}.",
                $"Formatet er oppgitt som {format}, men filnavnet slutter på .{extension}.");
    }

    private void ReportContent(StatedFormat stated, Identification found, PackageFile file, UnitId unit)
    {
        if (file.Size == 0)
            return;
        var (place, format) = (new Place(file.Path.Value, SystemId: unit.ToString()), Words.Quote(stated.Text));
        if (found.Method is IdentificationMethod.Signature or IdentificationMethod.Container)
            log.Warning(N5.IdentifiedFormats, place,
                $"The format is stated as {format}, but the content is {found}. Check that the document opens.",
                $"Formatet er oppgitt som {format}, men innholdet er {found}. Kontroller at dokumentet kan åpnes.");
        else
            log.Warning(N5.IdentifiedFormats, place,
                $"The format is stated as {format}, but the content does not look like it, and may be cut short. Check that the document opens.",
                $"Formatet er oppgitt som {format}, men innholdet ligner ikke på det, og kan være avkortet. Kontroller at dokumentet kan åpnes.");
    }
}
