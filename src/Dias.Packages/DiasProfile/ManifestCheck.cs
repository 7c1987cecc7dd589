using System.Collections;
using Dias.Packages.Mets;

namespace Dias.Packages;

/// <summary>Compares the files that a METS lists with those that the package holds: missing, changed and unlisted.</summary>
internal sealed class ManifestCheck(FileTree root, PackagePath mets, FindingList findings)
{
    private readonly BitArray _listed = new(root.Files.Count);

    /// <summary>Whether a <c>%</c> encodes can be told only when all references have been seen.</summary>
    private readonly List<MetsEntry> _withPercent = [];
    private string? _packageType;
    private long _entries, _matches;

    public void Add(MetsEntry entry, string? packageType)
    {
        _packageType = packageType;
        if (entry.Href.Contains('%'))
            _withPercent.Add(entry);
        else
            Check(entry, entry.Location);
    }

    public void Finish()
    {
        // No other tool encodes, so references are read literally unless decoding them all finds more files.
        var decode = _withPercent.Count(entry => IndexOf(PackagePath.DecodeHref(entry.Location)) >= 0) > _withPercent.Count(entry => IndexOf(entry.Location) >= 0);
        foreach (var entry in _withPercent)
        {
            Check(entry, decode ? PackagePath.DecodeHref(entry.Location) : entry.Location);
            if (!decode && entry.Href.Split('%').Skip(1).Any(rest => rest.Length < 2 || !char.IsAsciiHexDigit(rest[0]) || !char.IsAsciiHexDigit(rest[1])))
                findings.Add(Finding.Warning("mets-href-not-uri", mets.Value,
                    $"The href '{entry.Href}' has a bare %, so it is no valid URI and fails the schema. It was read literally.") with
                { Line = entry.Line });
        }
        var unlisted = root.Files.Where((file, index) => !_listed[index] && file.Path != mets).ToList();
        findings.AddRange(unlisted.Select(file => file.Path.IsBelow(DiasLayout.Content) || file.Path.Extension != "xsd"
            ? Finding.Error("file-unlisted", file.Path.Value, "The package holds this file, but METS does not list it. Ask the sender whether it belongs there.")
            : Finding.Warning("file-unlisted", file.Path.Value, "The package holds this schema, but METS does not list it. Some packers leave their schemas unlisted.")));
        findings.Add(Finding.Info("files-verified", mets.Value, $"{_matches} of {_entries} listed files match; {unlisted.Count} unlisted; {root.Files.Count} files in all."));
    }

    private int IndexOf(string location) =>
        PackagePath.TryParse(location, out var path) && root.IndexOf(path) is >= 0 and var index ? index
        : location.Contains('\\') ? IndexOf(location.Replace('\\', '/'))
        : -1;

    private void Check(MetsEntry entry, string location)
    {
        var index = IndexOf(location);
        if (index >= 0 && root.Files[index].Path == mets)
            return;
        _entries++;
        if (index >= 0)
            _listed[index] = true;
        var fault = index < 0 ? Missing(location) : DeclaredFixity.Compare(root.Files[index], entry, "METS", "file-changed");
        if (fault is null)
            _matches++;
        else
            findings.Add(fault);
    }

    private Finding Missing(string location)
    {
        if (!PackagePath.TryParse(location, out var path) || location.Contains("://", StringComparison.Ordinal))
            return Finding.Error("file-outside-package", location, "METS points outside the package, where Dias never looks. Ask the sender to include the file.");
        if (_packageType == "SIP" && path.IsBelow(DiasLayout.Operations))
            return Finding.Warning("file-missing", location, "METS lists this record of the packer's own work, but the package lacks it. Arkade has left such files out of SIPs.");
        return Finding.Error("file-missing", location, "METS lists this file, but the package lacks it. Ask the sender for a whole package.");
    }
}
