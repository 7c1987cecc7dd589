using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Dias.Packages.Exchange;

namespace Dias.Packages.Eark;

/// <summary>The integrity of a package: which files its METS documents point at, and whether those are there and whole.</summary>
internal sealed partial class ListedFiles(FileTree root, CheckContext context)
{
    private readonly bool[] _listed = new bool[root.Files.Count];
    private readonly NameIndex _names = new(root);
    private readonly List<Stated> _toRead = [];
    private Finding? _shallow;

    /// <summary>Git and some archivers drop empty folders, so people keep them with an empty file.</summary>
    public static bool IsPlaceholder(PackageFile file) => file.Path.Span.EndsWith("/.gitkeep");

    public void Mark(PackageFile file) => _listed[root.IndexOf(file.Path)] = true;

    public bool IsListed(PackageFile file) => _listed[root.IndexOf(file.Path)];

    /// <summary>The file that a locator points at; null, with a finding under <paramref name="code"/>, if the package has none.</summary>
    public PackageFile? Resolve(MetsFile mets, string code, MetsElement locator, MetsElement facts)
    {
        var href = locator["xlink:href"]!;
        var relative = href.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? RelativeFileScheme().Replace(href, "") : href;
        var decoded = Combine(mets.Folder, PackagePath.DecodeHref(relative));
        var exact = decoded is { } path ? root.Find(path) : null;
        var file = exact is not null && !relative.Contains('+') ? exact : Likeliest(Readings(mets.Folder, relative), facts);
        if (file is not null && file != exact)
            mets.Should(code, locator, $"'{href}' is not the URL of '{file.Path}', but is taken for it. Percent-encode the name, with %20 for a space.");
        if (file is null && (decoded is null || Absolute().IsMatch(relative)))
            ReportOutside(mets, code, locator, href);
        else
            file ??= Respelled(mets, code, locator, decoded!.Value, Combine(mets.Folder, PackagePath.DecodeHref(relative).Replace('\\', '/')));
        if (file is not null)
            Mark(file);
        return file;
    }

    public void Verify(PackageFile mets, string code, PackageFile file, string type, string digest)
    {
        if (ChecksumAlgorithm.Parse(type) is not { } algorithm)
            context.Findings.Add(Finding.NotChecked(code, file.Path.Value, $"Not checked: Dias cannot compute a checksum of the type '{type}'."));
        else if (algorithm != HashAlgorithmName.SHA256)
            _toRead.Add(new Stated(mets, code, file, algorithm, digest));
        else if (new Stated(mets, code, file, algorithm, digest).Mismatch() is { } finding)
            context.Findings.Add(finding);
    }

    /// <summary>Takes the checksums that need another reading, on all cores, and reports what no METS lists.</summary>
    public void Finish(bool reportUnlisted)
    {
        var mismatches = new Finding?[_toRead.Count];
        Cores.For(_toRead.Count, index => mismatches[index] = _toRead[index].Mismatch(), context.Cancellation);
        context.Findings.AddRange(mismatches.OfType<Finding>());
        if (_shallow is not null)
            context.Findings.Add(_shallow);
        foreach (var file in root.Files.Where((file, index) => reportUnlisted && !_listed[index] && !IsPlaceholder(file)))
        {
            const string Message = "No METS file lists this file, so nothing vouches for it. Remove it, or ask the sender for a new package.";
            var isContent = file.Path.Value.Split('/', 4) is ["representations", _, "data", _];
            context.Findings.Add(isContent ? Finding.Error("CSIP58", file.Path.Value, Message) : Finding.Warning("CSIP58", file.Path.Value, Message));
        }
    }

    /// <summary>RODA-in writes a plus for a space, and other tools encode nothing.</summary>
    private List<PackageFile> Readings(PackagePath folder, string href) =>
    [
        .. new[] { PackagePath.DecodeHref(href), PackagePath.DecodeHref(href.Replace('+', ' ')), href }
            .Select(text => Combine(folder, text) is { } path ? root.Find(path) ?? _names.InAnyForm(path) : null).OfType<PackageFile>().Distinct(),
    ];

    private static PackageFile? Likeliest(List<PackageFile> files, MetsElement facts) =>
        (files.Count > 1 && ChecksumAlgorithm.Parse(facts["CHECKSUMTYPE"]) is { } algorithm
            ? files.Find(file => file.Hex(algorithm).Equals(facts["CHECKSUM"], StringComparison.OrdinalIgnoreCase))
            : null) ?? files.FirstOrDefault();

    /// <summary>A package made on Windows may have backslashes and other capitals. Only ingest takes the file that is meant.</summary>
    private PackageFile? Respelled(MetsFile mets, string code, MetsElement locator, PackagePath path, PackagePath? withSlashes)
    {
        var meant = withSlashes is { } other ? _names.InAnyCase(other) : null;
        if (meant is null)
        {
            context.Findings.Add(Finding.Error(code, path.Value,
                $"{mets.File} lists this file in line {locator.Line}, but the package lacks it. Ask the sender for a new copy."));
            return null;
        }
        mets.Must(code, locator, $"There is no '{path}'. The file is named '{meant.Path}', and a URL must match in capitals and use '/'.");
        Mark(meant);
        return mets.Package.IsIngest ? meant : null;
    }

    private void ReportOutside(MetsFile mets, string code, MetsElement locator, string href)
    {
        mets.Must(code, locator, $"'{href}' points outside the package, and was not opened. Use the relative URL of a file in the package.");
        if (mets.Package.IsIngest && locator.Name == "FLocat")
        {
            _shallow ??= Finding.Fatal("eark-shallow", mets.File.Path.Value,
                $"This is a shallow SIP: it holds no copy of files such as '{href}', " +
                    "and Dias never follows a link out of a package. Ask the sender to export it with its content.");
        }
    }

    /// <summary>Null if the path leaves the package. A representation's METS may reach up to the package's schemas.</summary>
    private static PackagePath? Combine(PackagePath folder, string relative)
    {
        for (; relative.StartsWith("../", StringComparison.Ordinal) && !folder.IsRoot; folder = folder.Parent)
            relative = relative[3..];
        return PackagePath.TryParse(relative, out var path) ? folder / path : null;
    }

    [GeneratedRegex(@"^file:(//\./|(?!/))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RelativeFileScheme();

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9+.-]*:")]
    private static partial Regex Absolute();

    private sealed record Stated(PackageFile Mets, string Code, PackageFile File, HashAlgorithmName Algorithm, string Digest)
    {
        public Finding? Mismatch() => File.Hex(Algorithm) is var found && found.Equals(Digest, StringComparison.OrdinalIgnoreCase)
            ? null
            : Finding.Error(Code, File.Path.Value, $"{Mets} states the {Algorithm} {Digest}, but the file has {found}. Ask the sender for a new copy.");
    }
}
