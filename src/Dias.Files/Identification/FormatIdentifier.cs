using System.Collections.Concurrent;
using Dias.Packages;

namespace Dias.Files;

/// <summary>Tells a file's format from its bytes, by PRONOM's procedure. It is safe to share between threads.</summary>
public sealed class FormatIdentifier
{
    /// <summary>How many bytes at each end of a file are searched.</summary>
    public const int Window = 4 << 20;

    private static readonly Lazy<FormatIdentifier> Own = new(() => new FormatIdentifier(OwnSignatures.Read()));
    private static readonly ConcurrentDictionary<PronomFiles, Lazy<FormatIdentifier>> Installed = new();

    private readonly SignatureSet _set;
    private readonly SignatureIndex _index;
    private readonly Dictionary<string, FileFormat> _byPuid;
    private readonly Dictionary<string, Identification>.AlternateLookup<ReadOnlySpan<char>> _byExtension;
    private readonly ConcurrentDictionary<(string Puids, IdentificationMethod Method, bool Mismatch), Identification> _results = new();

    private FormatIdentifier(SignatureSet set)
    {
        _set = set;
        var inContainers = set.Containers.Select(signature => signature.Format).ToHashSet();
        _index = new SignatureIndex([.. set.Formats.Except(inContainers).SelectMany(entry => entry.Signatures.Select(signature => (signature, entry)))]);
        _byPuid = set.Formats.DistinctBy(entry => entry.Format.Puid).ToDictionary(entry => entry.Format.Puid, entry => entry.Format);
        _byExtension = set.Formats.Where(entry => !entry.HasSignature && !inContainers.Contains(entry))
            .SelectMany(entry => entry.Format.Extensions.Select(extension => KeyValuePair.Create(extension, entry.Format)))
            .GroupBy(pair => pair.Key, pair => pair.Value)
            .ToDictionary(group => group.Key, group => Intern([.. group], IdentificationMethod.Extension, mismatch: false), StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>Knows the common formats for which Dias has signatures of its own.</summary>
    public static FormatIdentifier BuiltIn => Own.Value;

    /// <summary>Whether PRONOM's files are in use. If not, say so wherever results are shown.</summary>
    public bool IsOfficial => _set.IsOfficial;

    /// <summary>The signatures' versions and the window, for a PREMIS event or a report.</summary>
    public string Description => $"{_set.Description}; first and last {Window} bytes";

    public IReadOnlyCollection<FileFormat> Formats => _byPuid.Values;

    /// <summary>The identifier for the newest installed PRONOM files, or else <see cref="BuiltIn"/>. The files are parsed once in a process.</summary>
    /// <exception cref="IOException">An installed file is damaged.</exception>
    public static FormatIdentifier Load(SchemaLibrary schemas)
    {
        if (PronomFiles.Newest(schemas) is not { } files)
            return BuiltIn;
        try
        {
            return Installed.GetOrAdd(files, key => new(() => new FormatIdentifier(PronomReader.Read(key)))).Value;
        }
        catch
        {
            Installed.TryRemove(files, out _);
            throw;
        }
    }

    public FileFormat? Find(string puid) => _byPuid.GetValueOrDefault(puid);

    /// <param name="file">Its name matters for the extension only.</param>
    /// <param name="scratchFolder">For a copy of a container that lies where it cannot be read at random. Null means the system's.</param>
    /// <exception cref="BadPackageException">The file cannot be read.</exception>
    public Identification Identify(PackageFile file, string? scratchFolder = null)
    {
        List<FormatEntry>? hits;
        using (var sample = new Sample(file.Size, file.OpenRead))
            hits = _index.Match(sample);
        var extension = ExtensionOf(file.Path);
        if (hits is null)
            return _byExtension.TryGetValue(extension, out var guess) ? guess : Identification.Unknown;
        var inside = hits.Select(hit => hit.Opens).OfType<ContainerType>().Distinct()
            .SelectMany(type => Container.Match(file, type, _set.Containers, scratchFolder)).ToList();
        return inside.Count > 0
            ? Conclude(inside, IdentificationMethod.Container, extension.ToString())
            : Conclude(hits, IdentificationMethod.Signature, extension.ToString());
    }

    /// <summary>Identifies on all cores. The results are in the order of the files.</summary>
    /// <exception cref="BadPackageException">A file cannot be read.</exception>
    public Identification[] IdentifyAll(IReadOnlyList<PackageFile> files, string? scratchFolder = null, CancellationToken cancellation = default)
    {
        var results = new Identification[files.Count];
        Cores.For(files.Count, i => results[i] = Identify(files[i], scratchFolder), cancellation);
        return results;
    }

    private static ReadOnlySpan<char> ExtensionOf(PackagePath path)
    {
        var name = path.Span[(path.Span.LastIndexOf('/') + 1)..];
        return name.LastIndexOf('.') is > 0 and var dot ? name[(dot + 1)..] : [];
    }

    private Identification Conclude(List<FormatEntry> hits, IdentificationMethod method, string extension)
    {
        // Priorities apply in one pass, so a hit that loses still removes others. Should they form a circle, all stand.
        var winners = hits.FindAll(hit => !hits.Exists(other => other != hit && other.Beats.Contains(hit.Id)));
        var formats = (winners.Count > 0 ? winners : hits).Distinct().Select(hit => hit.Format).ToList();
        return Intern(formats, method,
            formats.Exists(format => format.Extensions.Count > 0 && !format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase)));
    }

    private Identification Intern(List<FileFormat> formats, IdentificationMethod method, bool mismatch) => _results.GetOrAdd(
        (string.Join(' ', formats.Select(format => format.Puid).Order(StringComparer.Ordinal)), method, mismatch),
        static (key, found) => new Identification(found, key.Method, key.Mismatch),
        formats);
}
