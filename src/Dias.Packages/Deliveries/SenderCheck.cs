using System.Text.RegularExpressions;
using Dias.Packages.Mets;

namespace Dias.Packages;

/// <summary>Verifies a delivery against the checksums that its sender gave apart from it: in an info file or a checksum file.</summary>
/// <param name="source">The delivery, opened.</param>
/// <param name="context">Where to report.</param>
public sealed partial class SenderCheck(PackageSource source, CheckContext context)
{
    private bool _compared;

    /// <returns>What the info file says about the material.</returns>
    public Description Run(IReadOnlyList<PackageFile> companions, PackagePath? infoPath, bool isDias)
    {
        var description = new Description();
        foreach (var companion in companions)
        {
            if (companion.Path == infoPath)
                description = CheckInfo(companion);
            else if (source.Archive is not null && companion.Path.Extension is "sha256" or "sha512" or "sha1" or "md5"
                && companion.Path.Name == $"{source.Name}.{companion.Path.Extension}")
                CheckChecksumFile(companion);
            else if (companion.Path.Name == "log.xml")
                new DiasMetadataCheck(context).Check(companion);
        }
        // DIAS promises a checksum for the tar. Other deliveries promise none, so for them its absence is no departure.
        if (!_compared && source.Archive is not null && (isDias || infoPath is not null))
            context.Findings.Add(Finding.NotChecked("sender-checksum-not-checked", source.Name,
                "No checksum from the sender was found for this package. Put its info file beside it, or name that with --info."));
        return description;
    }

    internal static bool IsArchive(MetsEntry entry) => ArchiveSignature.Stem(entry.Location) != entry.Location;

    private Description CheckInfo(PackageFile file)
    {
        if (InfoFile.Read(file, context.Findings) is not { } info)
            return new Description();
        info.Validate(file, context);
        var whole = info.Entries.FirstOrDefault(entry => Path.GetFileName(entry.Location) == source.Name) ?? info.Entries.FirstOrDefault(IsArchive);
        if (whole is not null)
            CheckWhole(whole, file.Path.Value);
        foreach (var entry in info.Entries.Where(entry => !ReferenceEquals(entry, whole) && !source.IsIncomplete))
            CheckInner(entry, file.Path.Value, info.IsOldForm);
        return info.Description;
    }

    private void CheckWhole(MetsEntry entry, string declarer)
    {
        var named = Path.GetFileName(entry.Location);
        if ((source.InnerTar is { } inner && named.EndsWith(".tar", StringComparison.OrdinalIgnoreCase) ? inner : source.Archive) is not { } file)
        {
            context.Findings.Add(Finding.NotChecked("sender-checksum-not-checked", source.Name, $"{declarer} gives the checksum of {named}, but the package came unpacked."));
            return;
        }
        if (named != source.Name)
            context.Findings.Add(Finding.Warning("info-other-name", source.Name,
                $"{declarer} names the tar {named}, while the file is called {source.Name}. It has probably been renamed."));
        Compare(file, entry, declarer);
    }

    /// <summary>Arkade also declares the METS inside the tar, and old Noark 5 deliveries only <c>arkivuttrekk.xml</c>.</summary>
    private void CheckInner(MetsEntry entry, string declarer, bool isOldForm)
    {
        var (tree, location) = (source.Tree, entry.Location.Replace('\\', '/'));
        var belowRoot = location[(location.IndexOf('/') + 1)..];
        var file = tree.Find(location) ?? tree.Find(belowRoot) ?? tree.Find($"{tree.Wrapper.Value}/{location}") ?? tree.Find($"{tree.Wrapper.Value}/{belowRoot}")
            ?? (isOldForm ? tree.Files.Where(file => file.Path.Span.EndsWith("/" + location)).MinBy(file => file.Path.Depth) : null);
        if (file is not null)
            Compare(file, entry, declarer);
        else
            context.Findings.Add(Finding.NotChecked("info-file-absent", location, $"{declarer} gives a checksum for this file, which is not in the package."));
    }

    /// <summary>As <c>sha256sum</c>, BSD's tools, PowerShell and <c>certutil</c> write them: the one run of hexadecimal digits counts.</summary>
    private void CheckChecksumFile(PackageFile file)
    {
        using var text = new StreamReader(file.OpenRead());
        var head = new char[4096];
        if (Digest().Match(new string(head, 0, text.ReadBlock(head))) is { Success: true } digest)
            Compare(source.Archive!, new MetsEntry(source.Name, null, digest.Value, file.Path.Extension, 1), file.Path.Value);
        else
            context.Findings.Add(Finding.Error("checksum-file-unreadable", file.Path.Value, "There is no checksum in this file. Ask the sender for a new one."));
    }

    private void Compare(PackageFile file, MetsEntry entry, string declarer)
    {
        try
        {
            var fault = DeclaredFixity.Compare(file, entry, declarer, "sender-checksum-mismatch");
            context.Findings.Add(fault ?? Finding.Info("sender-checksum-verified", file.Path.Value, $"Matches the {entry.Algorithm} checksum in {declarer}."));
            _compared |= fault?.IsNotChecked != true;
        }
        catch (BadPackageException e)
        {
            context.Findings.Add(e.Finding);
        }
    }

    [GeneratedRegex(@"(?<![\w.])(?:[0-9a-fA-F]{128}|[0-9a-fA-F]{64}|[0-9a-fA-F]{40}|[0-9a-fA-F]{32})(?![\w.])")]
    private static partial Regex Digest();
}
