using Dias.Packages;

namespace Dias.Noark;

/// <summary>The files that <c>arkivuttrekk.xml</c> names exist and have their checksums.</summary>
internal static class NamedFileTests
{
    public static void Run(Extraction extraction, TestLog log)
    {
        log.Ran(N5.FilesExist);
        if (extraction.Description is null)
            ReportMissing(extraction, Extraction.DescriptionName, log);
        var named = extraction.NamedFiles.GroupBy(file => file.Name).ToList();
        if (extraction.DataFile(Extraction.Structure) is null && !named.Exists(file => file.Key.Equals(Extraction.Structure + ".xml", StringComparison.OrdinalIgnoreCase)))
            ReportMissing(extraction, Extraction.Structure + ".xml", log);
        if (!extraction.IsDescribed)
        {
            log.Skip(N5.FilesExist, Noark5Run.NoDescription);
            log.Skip(N5.FileChecksums, Noark5Run.NoDescription);
            return;
        }
        HashSet<PackageFile> found = [];
        foreach (var mentions in named)
        {
            if (extraction.Finder.Resolve(mentions.Key, log, N5.FilesExist, () => mentions.First().Place) is >= 0 and var index)
                found.Add(extraction.Tree.Files[index]);
        }
        foreach (var mentions in extraction.NamedFiles.GroupBy(file => extraction.Finder.Find(file.Name)).Where(group => group.Key is not null))
            Verify(mentions.Key!, [.. mentions], log);
        log.Count(N5.FilesExist, named.Count);
        log.Count(N5.FileChecksums, found.Count);
        string[] parts = [Extraction.Structure, Extraction.ChangeLog, Extraction.RunningJournal, Extraction.PublicJournal];
        foreach (var unnamed in parts.Select(extraction.DataFile).OfType<PackageFile>().Except(found))
            Verify(unnamed, [], log);
    }

    private static void ReportMissing(Extraction extraction, string name, TestLog log) => log.Error(N5.FilesExist, new Place(extraction.PathOf(name)),
        $"{name} is missing, and every Noark 5 extraction must have it. Ask the sender for it.",
        $"{name} mangler, og alle Noark 5-uttrekk skal ha den. Be avsenderen om den.");

    // A schema that several files use is named by each of them, and needs its checksum only once.
    private static void Verify(PackageFile file, List<NamedFile> mentions, TestLog log)
    {
        var isSchema = mentions.Count > 0 && mentions.TrueForAll(mention => mention.IsSchema);
        var checksums = mentions.Select(mention => mention.Checksum).Where(checksum => !checksum.IsAbsent).Distinct().ToList();
        foreach (var checksum in checksums)
            checksum.Verify(file, log, N5.FileChecksums, file, Extraction.DescriptionName, isSchema);
        if (checksums.Count == 0)
            log.Add(N5.FileChecksums, isSchema ? FindingLevel.Warning : FindingLevel.Error, file, new(
                "arkivuttrekk.xml gives no checksum for this file, so nothing shows that it is unchanged.",
                "arkivuttrekk.xml oppgir ingen sjekksum for denne filen, så ingenting viser at den er uendret."));
    }
}
