namespace Dias.Packages;

/// <summary>A delivery on disk: the package itself, and the files that came with it.</summary>
/// <param name="Package">The full path of the archive, folder or single file.</param>
/// <param name="Companions">The info file, checksum files, a signature, a log, a description. Their paths are distinct.</param>
/// <param name="Info">The path, among <paramref name="Companions"/>, of the info file.</param>
public sealed record DeliveryFiles(string Package, IReadOnlyList<PackageFile> Companions, PackagePath? Info)
{
    /// <summary>What is added to a package's name to name its checksum file or detached signature.</summary>
    public static IReadOnlyList<string> SidecarEndings { get; } = [".sha256", ".sha512", ".sha1", ".md5", ".p7s"];

    /// <summary>A folder with more files than this around a tar is content, not an envelope.</summary>
    private const int MostCompanions = 20;

    /// <summary>Whether a file of this name, beside a package, is taken for its info file, checksum or signature.</summary>
    public static bool IsCompanionName(string name) => SidecarEndings.Append(".xml").Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static readonly string[] PackageMarks = ["dias-mets.xml", "mets.xml", "METS.xml", "bagit.txt"];

    /// <summary>The companions that were found on disk, by their full paths.</summary>
    public IReadOnlyList<string> CompanionPaths { get; private init; } = [];

    /// <summary>
    /// Finds the package and its companions. A folder that holds one tar and its info file is an envelope: the tar is
    /// the package, and all else in the folder comes with it.
    /// </summary>
    /// <param name="path">What the user pointed at.</param>
    /// <param name="info">The info file, if the user named it.</param>
    /// <exception cref="FileNotFoundException">A path does not exist.</exception>
    public static DeliveryFiles Locate(string path, string? info = null)
    {
        var package = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var entry = DiskEntry.At(package, followLink: true) ?? throw new FileNotFoundException($"There is no file or folder at '{SafeText.Line(path)}'.");
        info = info is null ? null : Path.GetFullPath(info);
        if (entry.Type == EntryType.Folder && Envelope(package, info) is { } envelope)
            return envelope;
        info ??= entry.Type == EntryType.Special ? null : InfoBeside(package, isFolder: entry.Type == EntryType.Folder);
        var companions = SidecarEndings.Select(ending => package + ending).Where(File.Exists).ToList();
        // The DIAS Package Creator puts a log beside the folder that holds the tar.
        if (info is not null && info == CreatorsInfo(package) && Path.GetFullPath("../../log.xml", package) is var log && File.Exists(log))
            companions.Add(log);
        return Of(package, companions.Select(companion => (Path.GetFileName(companion), companion)), info);
    }

    /// <summary>With one more companion, under its own name or a free one like it.</summary>
    public DeliveryFiles With(string companion)
    {
        var full = Path.GetFullPath(companion);
        if (CompanionPaths.Contains(full))
            return this;
        var name = Enumerable.Range(1, int.MaxValue - 1).Select(n => PackagePath.Parse(n == 1 ? Path.GetFileName(full) : $"{n}-{Path.GetFileName(full)}"))
            .First(free => Companions.All(taken => taken.Path != free && !taken.Path.IsBelow(free)));
        return this with { Companions = [.. Companions, PackageFile.FromDisk(name, full)], CompanionPaths = [.. CompanionPaths, full] };
    }

    /// <summary>The companion that was found at a path on disk.</summary>
    public PackageFile CompanionAt(string path) => Companions[CompanionPaths.ToList().IndexOf(Path.GetFullPath(path))];

    private static DeliveryFiles Of(string package, IEnumerable<(string Name, string Path)> companions, string? info)
    {
        var found = companions.ToList();
        var files = new DeliveryFiles(package, [.. found.Select(file => PackageFile.FromDisk(PackagePath.Parse(file.Name), file.Path))], null)
        {
            CompanionPaths = [.. found.Select(file => file.Path)],
        };
        if (info is null)
            return files;
        files = files.With(info);
        return files with { Info = files.CompanionAt(info).Path };
    }

    private static DeliveryFiles? Envelope(string folder, string? info)
    {
        if (FewFiles(folder) is not { } files || files.Where(IsTar).ToList() is not [var tar])
            return null;
        info ??= InfoBeside(tar, isFolder: false) ?? files.FirstOrDefault(file => Describes(file, tar, isFolder: false, byName: Path.GetFileName(file) == "info.xml"));
        // An unpacked package whose content is a tar also has a METS that lists it, but then lists more.
        var isEnvelope = info is not null && files.Contains(info) && !PackageMarks.Any(name => File.Exists(Path.Join(folder, name)));
        var companions = files.Where(file => file != tar).Select(file => (Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'), file));
        return isEnvelope ? Of(tar, companions, info) : null;
    }

    /// <summary>All files below the folder, or null if they are many or anything else is there.</summary>
    private static List<string>? FewFiles(string folder)
    {
        var files = new List<string>();
        var folders = new Queue<string>([folder]);
        for (var seen = 0; folders.TryDequeue(out var next);)
        {
            try
            {
                foreach (var entry in DiskEntry.List(next))
                {
                    if (++seen > 2 * MostCompanions || files.Count > MostCompanions || entry.Type is EntryType.Link or EntryType.Special
                        || RawName.HasRawBytes(entry.Name) || !PackagePath.TryParse(entry.Name, out _))
                        return null;
                    (entry.Type == EntryType.Folder ? folders.Enqueue : (Action<string>)files.Add)(Path.Join(next, entry.Name));
                }
            }
            catch (UnauthorizedAccessException)
            {
                return null;
            }
        }
        return [.. files.Order(StringComparer.Ordinal)];
    }

    private static bool IsTar(string path) => path.EndsWith(".tar", StringComparison.OrdinalIgnoreCase) || TarHeader.IsLikely(Head(path));

    private static string? InfoBeside(string package, bool isFolder)
    {
        var folder = Path.GetDirectoryName(package) ?? package;
        var name = Path.GetFileName(package);
        var ownNames = new[] { ArchiveSignature.Stem(name), Path.GetFileNameWithoutExtension(name), isFolder ? null : RootName(package) }
            .OfType<string>().Select(stem => Path.Join(folder, stem + ".xml"));
        return ownNames.FirstOrDefault(candidate => Describes(candidate, package, isFolder, byName: true))
            ?? new[] { Path.Join(folder, "info.xml"), CreatorsInfo(package) }.OfType<string>()
                .FirstOrDefault(candidate => Describes(candidate, package, isFolder, byName: IsOnlyTar(package)));
    }

    /// <summary>Where the DIAS Package Creator puts it: two folders above the <c>content</c> folder that holds the tar.</summary>
    private static string? CreatorsInfo(string package) =>
        Path.GetFileName(Path.GetDirectoryName(package)) == "content" ? Path.GetFullPath("../../../info.xml", package) : null;

    private static bool IsOnlyTar(string package) => File.Exists(package) && IsTar(package)
        && Directory.EnumerateFiles(Path.GetDirectoryName(package)!, "*.tar").All(tar => tar == package);

    /// <summary>Whether a file is the package's info file. <paramref name="byName"/>: its name and place already suggest so.</summary>
    private static bool Describes(string candidate, string package, bool isFolder, bool byName)
    {
        if (candidate == package || !candidate.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) || DiskEntry.At(candidate, followLink: true)?.Type != EntryType.File)
            return false;
        var file = PackageFile.FromDisk(PackagePath.Parse(Path.GetFileName(candidate)), candidate);
        var name = Path.GetFileName(package);
        // A damaged info file beside a tar must be reported, or the checksum would go unchecked in silence.
        if (!InfoFile.Recognises(file))
            return byName && !isFolder && IsTar(package) && SafeXml.RootOf(file) is null;
        if (InfoFile.Read(file, new FindingList()) is not { } info)
            return byName;
        var root = isFolder ? name : RootName(package);
        var namesIt = info.Entries.Any(entry => Path.GetFileName(entry.Location) == name) || (info.PackageId is not null && info.PackageId == root);
        return namesIt || (byName && (info.IsOldForm || info.Entries.Count == 0 || info.Entries.Any(SenderCheck.IsArchive)));
    }

    /// <summary>The first folder name in a tar: a DIAS package's id, even if the tar was renamed.</summary>
    private static string? RootName(string tar)
    {
        var head = Head(tar, 3 * TarHeader.Size);
        // A pax header of one block may come first.
        var header = head.Length == 3 * TarHeader.Size && head[TarHeader.Type] == 'x' ? head.AsSpan(2 * TarHeader.Size) : head;
        return TarHeader.IsLikely(header)
            && RawName.Decode(TarHeader.Text(header[TarHeader.Name])).Split('/', '\\').FirstOrDefault(name => name is not ("" or "." or "..")) is { } root
            && !RawName.HasRawBytes(root) ? root : null;
    }

    private static byte[] Head(string path, int count = TarHeader.Size)
    {
        try
        {
            using var stream = (RangeStream)PackageFile.FromDisk(PackagePath.Parse("head"), path).OpenRead();
            return stream.Range.Head(count);
        }
        catch (BadPackageException)
        {
            // Opening the package will report it.
            return [];
        }
    }
}
