using Dias.Packages;

namespace Dias.Depot;

/// <summary>Checks that an AIC's folder is whole: an unbroken chain of revisions, every package that the last one names, and nothing else.</summary>
internal static class AicFolderCheck
{
    /// <returns>The newest revision, or null if there are errors.</returns>
    public static Aic? Run(FileTree folder, FindingList findings)
    {
        var expected = new HashSet<PackagePath>();
        PackageFile? Require(string name, Fixity? fixity = null)
        {
            expected.Add(PackagePath.Parse(name));
            var file = folder.Find(name);
            if (file is null)
                findings.Add(Finding.Error("file-missing", name, "The AIC needs this file, and it is not there. Export it anew."));
            else if (fixity is not null && fixity != new Fixity(file.Size, file.Sha256))
                findings.Add(Finding.Error("file-changed", name, "This file does not match the checksum that the AIC has for it. Export it anew."));
            return file;
        }

        Aic? aic = null;
        Checksum? previous = null;
        var revisions = Math.Max(1, folder.Files.Count(file => file.Path.Span.StartsWith("aic-") && file.Path.Extension == "xml"));
        for (var revision = 1; revision <= revisions; revision++)
        {
            var name = AicDocument.FileName(revision);
            if (Require(name) is not { Size: <= SafeXml.LargestLoaded } file)
                break;
            Require($"{name}.sha256", Fixity.Of(AicRevision.ChecksumFile(file.Sha256, revision)));
            var next = AicDocument.Read(file.ReadAllBytes(), name);
            if (next.Revision != revision || next.Previous != previous || next.Id != (aic?.Id ?? next.Id))
                findings.Add(Finding.Error("aic-chain-broken", name, "This revision does not follow the one before it."));
            (aic, previous) = (next, file.Sha256);
        }
        foreach (var package in aic?.Packages.Where(package => package.State != PackageState.Deleted) ?? [])
        {
            Require($"{package.Id}.tar", package.Fixity);
            Require($"{package.Id}.xml");
        }
        findings.AddRange(folder.Files.Where(file => !expected.Contains(file.Path))
            .Select(file => Finding.Error("file-unlisted", file.Path.Value, "This file is no part of an exported AIC.")));
        return findings.HasErrors ? null : aic;
    }
}
