using System.IO.Compression;
using System.Net.Sockets;
using Dias.Packages;

namespace Dias.Files;

/// <summary>Scans files through clamd. It is safe to share between threads.</summary>
/// <param name="options">Null where no scanner is configured: then nothing is scanned, and a finding says so.</param>
public sealed class VirusScanner(ClamdOptions? options)
{
    private const int MostLevels = 8;

    private static readonly ScanResult NoScanner = ScanResult.NotScanned("there is no virus scanner to ask");

    private readonly Clamd? _clamd = options is null ? null : new Clamd(options);

    /// <summary>The scanner's name and version. Null, with a finding, if none is configured or it does not answer.</summary>
    public string? Version(FindingList findings, CancellationToken cancellation = default)
    {
        try
        {
            if (_clamd is not null)
                return _clamd.Version(cancellation);
            findings.Add(Finding.NotChecked("virus-no-scanner", "", "No virus scanner is configured, so no file was scanned."));
        }
        catch (SocketException e)
        {
            findings.Add(Finding.NotChecked("virus-scanner-down", "",
                $"clamd at {options?.Address} does not answer ({e.Message}), so no file was scanned. Start it, and scan again."));
        }
        return null;
    }

    /// <summary>An infected file is a fatal finding, and one that was not scanned is "not checked".</summary>
    public ScanReport ScanAll(IReadOnlyList<PackageFile> files, CheckContext context)
    {
        var results = new ScanResult[files.Count];
        Array.Fill(results, NoScanner);
        if (Version(context.Findings, context.Cancellation) is not { } version)
            return new ScanReport(null, results);
        Cores.For(files.Count, i => results[i] = Scan(files[i], context), context.Cancellation);
        foreach (var (file, result) in files.Zip(results).Where(pair => pair.Second.Outcome != ScanOutcome.Clean))
        {
            context.Findings.Add(result.Outcome == ScanOutcome.Infected
                ? Finding.Fatal("virus-found", file.Path.Value, $"The file is infected: {result.Detail}. Do not open it, and ask the sender for a clean copy.")
                : Finding.NotChecked("virus-not-scanned", file.Path.Value, $"Not scanned for viruses: {result.Detail}."));
        }
        return new ScanReport(version, results);
    }

    /// <summary>An archive has the gravest outcome of itself and all in it. Nothing is added to the findings.</summary>
    public ScanResult Scan(PackageFile file, CheckContext context) =>
        _clamd is null ? NoScanner : new Descent(_clamd, options!.LargestFile, Limits.Default.MostExpandedBytes(file.Size), context).Scan(file, level: 0);

    /// <summary>clamd answers "OK" for an archive whose content passes its limits, so members are scanned one by one as well.</summary>
    private sealed class Descent(Clamd clamd, long largestFile, long mostExpanded, CheckContext context)
    {
        private long _expanded;

        public ScanResult Scan(PackageFile file, int level)
        {
            var result = ScanResult.Clean;
            try
            {
                result = file.Size > largestFile ? clamd.TooLarge : Send(file.OpenRead());
                return result.Outcome == ScanOutcome.Infected || PackageSource.Sniff(file) == SourceFormat.File ? result : result.OrWorse(ScanInside(file, level));
            }
            catch (Exception e) when (e is BadPackageException or InvalidDataException)
            {
                return result.OrWorse(ScanResult.NotScanned($"it cannot be read to its end ({e.Message.TrimEnd('.')})"));
            }
        }

        private static bool IsGzip(PackageFile file)
        {
            using var stream = file.OpenRead();
            return (stream.ReadByte(), stream.ReadByte()) == (0x1F, 0x8B);
        }

        private ScanResult Send(Stream content)
        {
            using (content)
                return clamd.Scan(content, context.Cancellation);
        }

        private ScanResult ScanInside(PackageFile file, int level)
        {
            if (level == MostLevels)
                return ScanResult.NotScanned($"archives are nested more than {MostLevels} deep");
            using var archive = PackageSource.Open(file,
                new SourceOptions { OpenDocuments = true, ScratchFolder = context.ScratchFolder, Cancellation = context.Cancellation });
            if (archive.Format == SourceFormat.File)
                return IsGzip(file) ? Send(new GZipStream(file.OpenRead(), CompressionMode.Decompress)) : ScanResult.Clean;
            if (archive.Format != SourceFormat.Tar && (_expanded += archive.Tree.Size) > mostExpanded)
                return ScanResult.NotScanned($"it expands to more than {mostExpanded} bytes");
            // A link holds nothing to scan. Any other fault may hide a member.
            var result =
                archive.Findings.FirstOrDefault(finding => finding is { Level: FindingLevel.Error, Code: not ("entry-link" or "entry-special") }) is { } fault
                ? ScanResult.NotScanned($"not all of the archive can be read ({fault.Message.TrimEnd('.')})")
                : ScanResult.Clean;
            foreach (var member in archive.Tree.Files.TakeWhile(_ => result.Outcome != ScanOutcome.Infected))
            {
                var inner = Scan(member, level + 1);
                result = result.OrWorse(inner with { Detail = $"{inner.Detail} (in {member.Path})" });
            }
            return result;
        }
    }
}
