using System.Text.RegularExpressions;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Copies an AIP's context documents into folders that are named by their titles.</summary>
internal static partial class DipDocuments
{
    private const int LongestTitle = 80;

    /// <summary>Of UTF-8. File systems take 255, and a number may be added to make the name unique.</summary>
    private const int MostTitleBytes = 240;

    public static void Copy(FileTree aip, string dipFolder, FindingList findings, CancellationToken cancellation)
    {
        Disk.CreateFolder(SipLayout.Documents.In(dipFolder));
        var titles = (IndexFiles.Documents(aip) ?? []).DistinctBy(document => document.Id).ToDictionary(document => document.Id, document => document.Title);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var document in aip.Below(SipLayout.Documents).Where(file => !Litter.Is(file.Path)).GroupBy(file => file.Path.Parent))
        {
            var id = document.Key.Name;
            var name = SqlNames.Unique(FolderName(titles.Remove(id, out var title) && title.Length > 0 ? title : id), taken, int.MaxValue);
            foreach (var file in document)
                StagedOutput.WriteFile((SipLayout.Documents / name / file.Path.Name).In(dipFolder), stream => file.CopyTo(stream, cancellation));
        }
        findings.AddRange(titles.Select(absent =>
            Finding.Warning("dip-left-out", SipLayout.DocumentIndex.Value, $"The AIP has no file for document {absent.Key}, '{absent.Value}'.")));
    }

    /// <summary>A name that Windows, macOS and Linux all take.</summary>
    private static string FolderName(string title)
    {
        var bytes = 0;
        var start = title.EnumerateRunes().Take(LongestTitle).TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= MostTitleBytes);
        var name = Illegal().Replace(string.Concat(start), "_");
        return Device().IsMatch(name) ? "_" + name : name;
    }

    [GeneratedRegex("""[\p{Cc}<>:"/\\|?*]|[. ]\z|\A\.""")]
    private static partial Regex Illegal();

    [GeneratedRegex(@"\A(CON|PRN|AUX|NUL|COM[0-9]|LPT[0-9]) *(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
