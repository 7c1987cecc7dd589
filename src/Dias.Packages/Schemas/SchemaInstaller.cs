using System.Text.RegularExpressions;

namespace Dias.Packages;

public enum InstallOutcome
{
    Installed,

    /// <summary>It was there already.</summary>
    Present,

    /// <summary>The source does not have it.</summary>
    Absent,

    /// <summary>It could not be had, or was not the listed file.</summary>
    Failed,
}

public sealed record InstallResult(string Name, InstallOutcome Outcome, string? Reason = null);

/// <summary>Puts the official files into a library. A file is installed only if it has the listed checksum.</summary>
public sealed partial class SchemaInstaller(SchemaLibrary library, IReadOnlyList<OfficialFile>? files = null)
{
    private const int LargestFile = 64 << 20;

    private readonly IReadOnlyList<OfficialFile> _files = files ?? OfficialFile.All;

    /// <summary>Downloads what is missing. Once a host cannot be reached, its other files are not tried.</summary>
    public IEnumerable<InstallResult> Download(HttpClient http, CancellationToken cancellation = default)
    {
        http.MaxResponseContentBufferSize = LargestFile;
        var unreachable = new Dictionary<string, string>();
        return _files.Select(file =>
        {
            if (IsPresent(file))
                return new InstallResult(file.Name, InstallOutcome.Present);
            if (unreachable.TryGetValue(file.Address.Authority, out var reason))
                return new InstallResult(file.Name, InstallOutcome.Failed, reason);
            try
            {
                return Install(file, http.GetByteArrayAsync(file.Address, cancellation).GetAwaiter().GetResult());
            }
            catch (Exception e) when (e is HttpRequestException || (e is TaskCanceledException && !cancellation.IsCancellationRequested))
            {
                if (e is not HttpRequestException { StatusCode: not null })
                    unreachable[file.Address.Authority] = $"{file.Address.Host} cannot be reached ({e.Message}). Fetch the files elsewhere, and install them with --from.";
                return new InstallResult(file.Name, InstallOutcome.Failed, unreachable.GetValueOrDefault(file.Address.Authority) ?? $"{file.Address}: {e.Message}");
            }
        });
    }

    /// <summary>
    /// Takes the files from anywhere below a folder, where they are known by their checksums and not by their names.
    /// Other releases of PRONOM's signature files are taken too.
    /// </summary>
    public IEnumerable<InstallResult> CopyFrom(string folder)
    {
        var found = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path).ToLowerInvariant() is ".xsd" or ".xml" or ""
                && DiskEntry.At(path, followLink: true) is { Type: EntryType.File, Size: <= LargestFile })
            .Select(path => (Path: path, Sha256: Checksum.Of(File.ReadAllBytes(path)))).ToList();
        foreach (var file in _files)
        {
            var match = found.Find(candidate => candidate.Sha256 == file.Sha256).Path ?? (Path.Combine(folder, file.Name) is var named && File.Exists(named) ? named : null);
            yield return IsPresent(file) ? new InstallResult(file.Name, InstallOutcome.Present)
                : match is null ? new InstallResult(file.Name, InstallOutcome.Absent)
                : Install(file, File.ReadAllBytes(match));
        }
        foreach (var (path, _) in found.Where(file =>
            PronomRelease().IsMatch(Path.GetFileName(file.Path)) && _files.All(listed => Path.GetFileName(listed.Name) != Path.GetFileName(file.Path))))
            yield return InstallPronom(path);
    }

    private bool IsPresent(OfficialFile file) => Path.Combine(library.Folder, file.Name) is var path && File.Exists(path) && Checksum.Of(File.ReadAllBytes(path)) == file.Sha256;

    private InstallResult Install(OfficialFile file, byte[] bytes) => Checksum.Of(bytes) is var found && found != file.Sha256
        ? new InstallResult(file.Name, InstallOutcome.Failed, $"Its SHA-256 is {found}, not the listed {file.Sha256}.")
        : Save(file.Name, bytes);

    private InstallResult InstallPronom(string path)
    {
        var file = PackageFile.FromDisk(PackagePath.Parse($"pronom/{Path.GetFileName(path)}"), path);
        var fault = SchemaCheck.Run(file, null, _ => { })?.Message
            ?? (SafeXml.RootOf(file)?.LocalName is "FFSignatureFile" or "ContainerSignatureMapping" ? null : "It is no PRONOM signature file.");
        return fault is null ? Save(file.Path.Value, file.ReadAllBytes()) : new InstallResult(file.Path.Value, InstallOutcome.Failed, fault);
    }

    private InstallResult Save(string name, byte[] bytes)
    {
        Durable.WriteAllBytes(Path.Combine(library.Folder, name), bytes, replace: true);
        return new InstallResult(name, InstallOutcome.Installed);
    }

    [GeneratedRegex(@"^(DROID_SignatureFile_V\d+|container-signature-\d{8})\.xml$")]
    private static partial Regex PronomRelease();
}
