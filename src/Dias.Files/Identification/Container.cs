using System.IO.Compression;
using Dias.Packages;
using OpenMcdf;

namespace Dias.Files;

/// <summary>Matches container signatures against the entries of a ZIP or OLE2 file.</summary>
internal static class Container
{
    // Signatures name entries near the top, and a damaged directory can nest without end.
    private const int MostLevels = 4;
    private const int MostOle2Entries = 100_000;

    // The end of an entry is reached only by decoding all of it, so larger ones count as ending here.
    private const long LargestEntry = 256 << 20;

    /// <summary>Gives nothing for a container that cannot be read.</summary>
    public static List<FormatEntry> Match(PackageFile file, ContainerType type, IEnumerable<ContainerSignature> signatures, string? scratchFolder)
    {
        var entries = new Dictionary<string, Sample>();
        var wanted = signatures.Where(signature => signature.Type == type).ToList();
        using var stream = new BufferedStream(file.OpenSeekable(scratchFolder));
        try
        {
            using IDisposable container = type == ContainerType.Zip ? OpenZip(stream, wanted, entries) : OpenOle2(stream, entries);
            return [.. wanted.Where(signature => Matches(signature, entries)).Select(signature => signature.Format)];
        }
        catch (Exception e) when (e is not (BadPackageException or OperationCanceledException))
        {
            // Decoders fail on damaged input with almost any exception.
            return [];
        }
        finally
        {
            foreach (var entry in entries.Values)
                entry.Dispose();
        }
    }

    private static bool Matches(ContainerSignature signature, Dictionary<string, Sample> entries) =>
        signature.Entries.Keys.All(entries.ContainsKey)
        && signature.Entries.All(entry => entry.Value.Count == 0 || entry.Value.Exists(bytes => bytes.Matches(entries[entry.Key])));

    private static ZipArchive OpenZip(Stream stream, List<ContainerSignature> signatures, Dictionary<string, Sample> entries)
    {
        var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        foreach (var path in signatures.SelectMany(signature => signature.Entries.Keys))
        {
            if (zip.GetEntry(path) is { } entry)
                entries.TryAdd(path, new Sample(Math.Min(entry.Length, LargestEntry), entry.Open));
            else if (path.EndsWith('/') && zip.Entries.Any(below => below.FullName.StartsWith(path, StringComparison.Ordinal)))
                entries.TryAdd(path, NoBytes());
        }
        return zip;
    }

    private static RootStorage OpenOle2(Stream stream, Dictionary<string, Sample> entries)
    {
        var root = RootStorage.Open(stream, StorageModeFlags.LeaveOpen);
        List(root, "", 1, entries);
        return root;
    }

    private static void List(Storage storage, string prefix, int level, Dictionary<string, Sample> entries)
    {
        foreach (var entry in storage.EnumerateEntries().Take(MostOle2Entries - entries.Count).ToList())
        {
            var path = prefix + WithoutControls(entry.Name);
            var isStream = entry.Type == OpenMcdf.EntryType.Stream;
            var isNew = entries.TryAdd(path, isStream ? new Sample(Math.Min(entry.Length, LargestEntry), () => storage.OpenStream(entry.Name)) : NoBytes());
            if (isNew && !isStream && level < MostLevels)
                List(storage.OpenStorage(entry.Name), path + "/", level + 1, entries);
        }
    }

    private static string WithoutControls(string name) => name.AsSpan().IndexOfAnyExceptInRange('\0', ' ') is >= 0 and var first
        ? name[first..(name.AsSpan().LastIndexOfAnyExceptInRange('\0', ' ') + 1)]
        : "";

    private static Sample NoBytes() => new(0, () => Stream.Null);
}
