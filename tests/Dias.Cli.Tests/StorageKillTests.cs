using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

/// <summary>Kills the real process at random moments after it has begun to change storage. What is asserted holds for any moment.</summary>
public sealed class StorageKillTests : IDisposable
{
    private const int Rounds = 3;

    private readonly DiasCli _cli = new();
    private readonly Random _random = new(5);

    public StorageKillTests() => _cli.Run("storage", "add", "second", _cli.Temp["second"]).Succeeded();

    [Fact]
    public void Ingest()
    {
        for (var round = 1; round <= Rounds; round++)
        {
            var deliveries = new[] { NewDelivery(), NewDelivery() };

            var reported = Kill(_cli.Temp["second"], ["ingest", .. deliveries]).Select(holding => (string?)holding["aic"]);

            Assert.Subset(AssertWhole().Select(holding => (string?)holding["aic"]).ToHashSet(), reported.ToHashSet());
            _cli.Json(0, ["ingest", .. deliveries]);
            Assert.Equal(2 * round, AssertWhole().Count);
        }
        AssertSound();
    }

    [Fact]
    public void Repair()
    {
        var packages = _cli.Json(0, "ingest", NewDelivery(), NewDelivery()).SelectMany(holding => holding["packages"]!.AsArray()).ToList();
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var copy in packages.Select(package => (string)package!["copies"]![1]!))
            {
                File.SetAttributes(copy, FileAttributes.Normal);
                File.AppendAllText(copy, "rot");
            }

            Kill(_cli.Temp["second"], "fixity", "check", "--repair");

            _cli.Json(0, "fixity", "check", "--repair");
            AssertWhole();
        }
        Assert.Equal(Rounds * packages.Count, Directory.GetFiles(_cli.Temp["second/set-aside"], "*", SearchOption.AllDirectories).Length);
        AssertSound();
    }

    [Fact]
    public void Migration()
    {
        _cli.Json(0, "ingest", NewDelivery(), NewDelivery());
        for (var (round, from) = (0, "storage"); round < Rounds; from = $"new{round++}")
        {
            var to = $"new{round}";
            _cli.Json(0, "storage", "add", to, _cli.Temp[to]);

            Kill(_cli.Temp[to], "storage", "migrate", from, to);

            AssertWhole();
            _cli.Json(0, "storage", "migrate", from, to);
            Assert.All(AssertWhole(), holding => Assert.StartsWith(_cli.Temp[to], (string?)holding["packages"]![0]!["copies"]![1]));
        }
        AssertSound();
    }

    public void Dispose() => _cli.Dispose();

    private static int NamesOfTars(string folder)
    {
        try
        {
            return Directory.GetFiles(folder, "*.tar*", SearchOption.AllDirectories).Aggregate(0, HashCode.Combine);
        }
        catch (IOException)
        {
            return -1;
        }
    }

    private string NewDelivery()
    {
        var bytes = new byte[4 << 20];
        _random.NextBytes(bytes);
        return Path.GetDirectoryName(_cli.Temp.Write($"in/{_random.Next()}/data.bin", bytes))!;
    }

    /// <returns>The lines that it had printed whole.</returns>
    private List<JsonNode> Kill(string watched, params string[] arguments)
    {
        var before = NamesOfTars(watched);
        using var process = Process.Start(_cli.Start([.. arguments, "--json"]))!;
        var output = process.StandardOutput.ReadToEndAsync();
        while (NamesOfTars(watched) == before && !process.WaitForExit(2))
        {
            // Starting takes far longer than the work, so the moment is counted from the first change.
        }
        process.WaitForExit((int)Math.Pow(2, _random.NextDouble() * 9));
        process.Kill();
        process.WaitForExit();
        return [.. output.Result.Split('\n').SkipLast(1).Select(line => JsonNode.Parse(line)!)];
    }

    private List<JsonNode> AssertWhole()
    {
        var holdings = _cli.Json(0, "list");
        foreach (var stored in holdings.SelectMany(holding => holding["packages"]!.AsArray().Append(holding["revision"])))
        {
            var copies = stored!["copies"]!.AsArray();
            Assert.InRange(copies.Count, 2, 3);
            Assert.All(copies, copy => Assert.Equal((string?)stored["sha256"], Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes((string)copy!)))));
        }
        return holdings;
    }

    /// <summary>Storage is sound, and says the same as the catalogue.</summary>
    private void AssertSound()
    {
        _cli.Json(0, "log", "seal");
        Assert.Empty(_cli.Json(0, "fixity", "check")[0]["findings"]!.AsArray());
        var list = _cli.Run("list", "--json").Succeeded();
        File.Delete(_cli.Temp["depot/catalogue.db"]);
        _cli.Json(0, "rebuild");
        Assert.Equal(list, _cli.Run("list", "--json").Succeeded());
        _cli.Json(0, "log", "verify");
    }
}
