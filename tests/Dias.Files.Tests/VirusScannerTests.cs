using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Dias.Packages;

namespace Dias.Files.Tests;

public sealed class VirusScannerTests
{
    private readonly CheckContext _context = new(SchemaLibrary.None);

    [Fact]
    public void A_marked_file_a_clean_one_and_one_over_the_limit_have_three_outcomes()
    {
        using var clamd = new RealClamd();
        PackageFile[] files = [Marked("marked.bin", 65_540), Made.File("clean.txt"), Marked("large.bin", RealClamd.MaxFileSize + 1), Made.File("empty", "")];

        var report = Scanner(clamd).ScanAll(files, _context);

        Assert.Equal([ScanOutcome.Infected, ScanOutcome.Clean, ScanOutcome.NotScanned, ScanOutcome.Clean], report.Results.Select(result => result.Outcome));
        Assert.Equal("Dias.Test.Marker.UNOFFICIAL", report.Results[0].Detail);
        Assert.StartsWith("ClamAV ", report.Scanner);
        Assert.Equal([("virus-found", true, false), ("virus-not-scanned", false, true)], _context.Findings.Select(finding => (finding.Code, finding.IsFatal, finding.IsNotChecked)));
    }

    [Theory]
    [InlineData(RealClamd.MaxFileSize + 1, "Heuristics.Limits.Exceeded")]
    [InlineData(2 * RealClamd.StreamMaxLength, "size limit exceeded")]
    public void A_limit_of_clamd_itself_means_not_scanned(int size, string reason)
    {
        using var clamd = new RealClamd("AlertExceedsMax yes");

        var result = new VirusScanner(new ClamdOptions(clamd.Address)).Scan(Marked("large.bin", size), _context);

        Assert.Equal(ScanOutcome.NotScanned, result.Outcome);
        Assert.Contains(reason, result.Detail);
    }

    [Fact]
    public void An_archive_that_expands_past_the_limits_of_clamd_is_never_clean()
    {
        using var clamd = new RealClamd();
        var padding = Enumerable.Range(0, 5).Select(i => Made.File($"{i}.bin", Enumerable.Repeat((byte)i, 900_000).ToArray()));
        var gzipped = new MemoryStream();
        using (var gzip = new GZipStream(gzipped, CompressionLevel.Fastest))
            Marked("large.bin", 3 << 20).CopyTo(gzip);
        PackageFile[] files =
        [
            Made.Zip("late.zip", [.. padding, Marked("z.bin", 1000)]),
            Made.Zip("large.zip", Marked("large.bin", 3 << 20)),
            Made.File("large.gz", gzipped.ToArray()),
            Made.Zip("clean.zip", Made.Zip("inner.zip", Made.File("a.txt"))),
        ];

        var report = Scanner(clamd).ScanAll(files, _context);

        Assert.Equal([ScanOutcome.Infected, ScanOutcome.NotScanned, ScanOutcome.NotScanned, ScanOutcome.Clean], report.Results.Select(result => result.Outcome));
    }

    [Fact]
    public void No_scanner_or_a_stopped_one_costs_one_finding_and_nothing_is_clean()
    {
        using var temp = new TempFolder();
        PackageFile[] files = [Made.File("a"), Made.File("b")];

        Assert.Equal(2, new VirusScanner(null).ScanAll(files, _context).Count(ScanOutcome.NotScanned));
        Assert.Equal(2, new VirusScanner(new ClamdOptions(temp["gone.sock"])).ScanAll(files, _context).Count(ScanOutcome.NotScanned));
        Assert.Equal(["virus-no-scanner", "virus-scanner-down"], _context.Codes());
    }

    [Fact]
    public void A_scanner_that_stays_silent_leaves_the_file_not_scanned()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var scanner = new VirusScanner(new ClamdOptions($"{silent.LocalEndpoint}") { TimeLimit = TimeSpan.FromMilliseconds(100) });

        Assert.Equal(ScanOutcome.NotScanned, scanner.Scan(Made.File("a"), _context).Outcome);
        Assert.True(silent.Pending());
    }

    private static VirusScanner Scanner(RealClamd clamd) => new(new ClamdOptions(clamd.Address) { LargestFile = RealClamd.MaxFileSize });

    private static PackageFile Marked(string path, int size) => Made.File(path, [.. new byte[size - RealClamd.Marker.Length], .. Encoding.ASCII.GetBytes(RealClamd.Marker)]);
}
