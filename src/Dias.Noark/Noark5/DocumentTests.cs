using System.Security.Cryptography;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>Holds the document files to the document objects that refer to them.</summary>
internal sealed class DocumentTests(Extraction extraction, FormatTests formats, TestLog log)
{
    private const int BatchSize = 4096;

    private readonly int[] _references = new int[extraction.Tree.Files.Count];
    private readonly List<(PackageFile File, DocumentObject Stated, Place Place)> _unverified = [];
    private long _found;

    public CancellationToken Cancellation { get; init; }

    /// <summary>The files in the document folder, without what file managers leave there.</summary>
    public IEnumerable<PackageFile> Files => AllFiles.Where(file => !Litter.Is(file.Path) || ReferencesTo(file) > 0);

    private IEnumerable<PackageFile> AllFiles => extraction.DocumentFolders.SelectMany(extraction.Tree.Below);

    /// <summary>Takes a document object from the pass over the structure.</summary>
    public void Add(DocumentObject stated, Place place)
    {
        if (stated.Reference.Length == 0)
        {
            log.Error(N5.DocumentsExist, place, "The document object has no <referanseDokumentfil>.", "Dokumentobjektet har ingen <referanseDokumentfil>.");
            return;
        }
        var index = extraction.Finder.Resolve(stated.Reference, log, N5.DocumentsExist, () => place);
        if (index < 0)
            return;
        var file = extraction.Tree.Files[index];
        _references[index]++;
        _found++;
        formats.Add(index, stated.Format, place.SystemId);
        if (stated.Checksum.IsAbsent)
            log.Error(N5.DocumentChecksums, place,
                $"No <sjekksum> is given for '{file.Path}', so nothing shows that it is unchanged.",
                $"Det er ikke oppgitt <sjekksum> for '{file.Path}', så ingenting viser at den er uendret.");
        else if (!IsAsStated(file, stated))
            _unverified.Add((file, stated, place));
        if (_unverified.Count == BatchSize)
            VerifyTheRest();
    }

    /// <param name="structureIsWhole">If not, a file that nothing has referred to yet is no fault.</param>
    public void Finish(bool structureIsWhole)
    {
        VerifyTheRest();
        log.Count(N5.DocumentsExist, _found);
        log.Count(N5.DocumentChecksums, _found);
        foreach (var file in AllFiles)
        {
            var references = ReferencesTo(file);
            if (references == 0 && structureIsWhole)
                ReportUnreferred(file);
            if (references > 1)
                log.Info(N5.SharedDocuments, file,
                    $"{references} document objects refer to this file.",
                    $"{references} dokumentobjekter refererer til denne filen.");
            if (file.Size == 0)
                log.Warning(N5.EmptyDocuments, file,
                    "The document has no bytes. Ask the sender whether it was lost.",
                    "Dokumentet er tomt. Spør avsenderen om det har gått tapt.");
        }
        log.Count(N5.SharedDocuments, _references.Count(references => references > 1));
        log.Count(N5.EmptyDocuments, AllFiles.Count(file => file.Size == 0));
    }

    // The usual case, which costs no reading: SHA-256 is known for every file.
    private static bool IsAsStated(PackageFile file, DocumentObject stated) =>
        ChecksumAlgorithm.Parse(stated.Checksum.Algorithm) == HashAlgorithmName.SHA256
        && Checksum.TryParse(stated.Checksum.Value, out var checksum) && checksum == file.Sha256 && (stated.Size ?? file.Size) == file.Size;

    private int ReferencesTo(PackageFile file) => _references[extraction.Tree.IndexOf(file.Path)];

    private void ReportUnreferred(PackageFile file)
    {
        if (Litter.Is(file.Path))
            log.Warning(N5.DocumentsReferred, file,
                "A file manager left this file here. It is not counted as a document.",
                "En filbehandler har lagt igjen denne filen. Den telles ikke som dokument.");
        else
            log.Error(N5.DocumentsReferred, file,
                "No document object refers to this file. Ask the sender where it belongs.",
                "Ingen dokumentobjekter refererer til denne filen. Spør avsenderen hvor den hører til.");
    }

    private void VerifyTheRest()
    {
        Cores.ForEach(_unverified, document =>
        {
            var (file, stated, place) = document;
            var source = $"{place.Path}:{place.Line}";
            var isWhole = stated.Checksum.Verify(file, log, N5.DocumentChecksums, new Place(file.Path.Value, SystemId: place.SystemId), source);
            if (isWhole && (stated.Size ?? file.Size) != file.Size)
                log.Warning(N5.DocumentChecksums, place,
                    $"<filstoerrelse> is {stated.Size}, but '{file.Path}' has {file.Size} bytes. Its checksum is right, so the file is whole.",
                    $"<filstoerrelse> er {stated.Size}, men '{file.Path}' har {file.Size} byte. Sjekksummen stemmer, så filen er hel.");
        }, Cancellation);
        _unverified.Clear();
    }
}
