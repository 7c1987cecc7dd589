using Dias.Packages;

namespace Dias.Files;

/// <summary>Which archives inside a delivery are unpacked. Zips that are documents, such as office files and SIARD, never are.</summary>
public sealed record UnpackPolicy
{
    /// <summary>1 unpacks the delivery's own archives, 2 also those inside them, and so on. 0 unpacks nothing.</summary>
    public int Levels { get; init; } = 5;

    public IReadOnlyList<SourceFormat> Formats { get; init; } =
        [SourceFormat.Tar, SourceFormat.CompressedTar, SourceFormat.Zip, SourceFormat.SevenZip, SourceFormat.Rar];

    /// <summary>They hold for each archive, and for all that is unpacked from one delivery together.</summary>
    public Limits Limits { get; init; } = Limits.Default;
}

/// <param name="Archive">It is kept.</param>
/// <param name="Folder">A new folder beside the archive.</param>
/// <param name="Files">Under their paths in the content, and hashed.</param>
public sealed record UnpackedArchive(PackagePath Archive, PackagePath Folder, IReadOnlyList<PackageFile> Files);

/// <param name="Tree">The content, with all that was unpacked.</param>
/// <param name="Archives">Outer ones first. Each is an unpacking event.</param>
public sealed record UnpackedContent(FileTree Tree, IReadOnlyList<UnpackedArchive> Archives);

/// <summary>Unpacks the archives inside a delivery. One that cannot be unpacked whole stays packed, and costs a warning.</summary>
public sealed class ArchiveUnpacker
{
    private readonly string _outputFolder;
    private readonly UnpackPolicy _policy;
    private readonly CheckContext _context;
    private readonly List<PackagePath> _folders;
    private readonly TakenPaths _taken;
    private long _entriesLeft, _bytesLeft;

    private ArchiveUnpacker(FileTree content, string outputFolder, UnpackPolicy policy, CheckContext context)
    {
        (_outputFolder, _policy, _context) = (outputFolder, policy, context);
        (_folders, _taken) = ([.. content.Folders], new TakenPaths(content));
        (_entriesLeft, _bytesLeft) = (policy.Limits.Entries - content.Files.Count, policy.Limits.MostExpandedBytes(content.Size));
    }

    /// <param name="content">It is not changed.</param>
    /// <param name="outputFolder">An empty folder for the members. It must stay while the result is in use.</param>
    /// <param name="policy">What to unpack.</param>
    /// <param name="context">Gets the findings.</param>
    public static UnpackedContent Unpack(FileTree content, string outputFolder, UnpackPolicy policy, CheckContext context)
    {
        var unpacker = new ArchiveUnpacker(content, outputFolder, policy, context);
        var archives = new List<UnpackedArchive>();
        var files = policy.Levels > 0 ? content.Files : [];
        for (var level = 1; files.Count > 0; level++)
        {
            var unpacked = files.Select(file => unpacker.TryUnpack(file, level)).OfType<UnpackedArchive>().ToList();
            archives.AddRange(unpacked);
            files = [.. unpacked.SelectMany(archive => archive.Files)];
        }
        var tree = archives.Count == 0
            ? content
            : new FileTree(content.Name, content.Files.Concat(archives.SelectMany(archive => archive.Files)), unpacker._folders);
        return new UnpackedContent(tree, archives);
    }

    private UnpackedArchive? TryUnpack(PackageFile file, int level)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        if (!_policy.Formats.Contains(PackageSource.Sniff(file)))
            return null;
        using var source = PackageSource.Open(file,
            new SourceOptions { Limits = _policy.Limits, ScratchFolder = _context.ScratchFolder, Cancellation = _context.Cancellation });
        if (source.Format == SourceFormat.File)
            return null;
        if (source.Findings.FirstOrDefault(finding => finding.Level == FindingLevel.Error) is { } fault)
            return Leave(file, "unpack-failed", $"{fault.Path}: {fault.Message}");
        if (level > _policy.Levels)
            return Leave(file, "unpack-limit", $"It lies inside {_policy.Levels} other archives, which is as deep as the policy goes.");
        var (entries, bytes) = (source.Tree.Files.Count + source.Tree.Folders.Count, source.Tree.Size);
        if (entries > _entriesLeft || bytes > _bytesLeft)
            return Leave(file, "unpack-limit", "The delivery would expand past its limits. If that is genuine, raise DIAS_MAX_ENTRIES or DIAS_MAX_EXPANSION.");
        (_entriesLeft, _bytesLeft) = (_entriesLeft - entries, _bytesLeft - bytes);
        return Write(file, source.Tree);
    }

    private UnpackedArchive? Write(PackageFile archive, FileTree members)
    {
        var folder = _taken.Claim(archive.Path.Parent, members.Name.Trim('.').Length > 0 ? members.Name : "unpacked", "");
        try
        {
            members.Unpack(folder.In(_outputFolder), _context.Cancellation);
        }
        catch (Exception e) when (e is BadPackageException or (IOException and not DiskFullException))
        {
            Disk.Delete(folder.In(_outputFolder));
            return Leave(archive, "unpack-failed", e.Message);
        }
        _folders.AddRange(members.Folders.Select(inner => folder / inner).Append(folder));
        _taken.Add(members, folder);
        return new UnpackedArchive(archive.Path, folder, [.. members.Files.Select(member => OnDisk(member, folder / member.Path))]);
    }

    private PackageFile OnDisk(PackageFile member, PackagePath path)
    {
        var file = PackageFile.FromDisk(path, path.In(_outputFolder));
        file.Assume(member.Digest);
        return file;
    }

    private UnpackedArchive? Leave(PackageFile archive, string code, string reason)
    {
        _context.Findings.Add(Finding.Warning(code, archive.Path.Value, $"The archive is kept, but not unpacked. {reason}"));
        return null;
    }
}
