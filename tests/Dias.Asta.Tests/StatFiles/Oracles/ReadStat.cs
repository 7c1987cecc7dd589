using System.Globalization;
using System.Text.Json;
using Dias.Asta.StatFiles;

namespace Dias.Asta.Tests.StatFiles;

/// <summary>Reads a file with the ReadStat library, which tells the format from the extension.</summary>
internal static class ReadStat
{
    private static readonly Lazy<string> Dump = new(Compile);

    public static StatTable Read(string path, string? catalog = null)
    {
        var lines = Tool.Run(Dump.Value, catalog is null ? [path] : [path, catalog]).Succeeded().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<string[]>(line)!).ToLookup(fields => fields[0], fields => fields[1..]);
        // ReadStat leaves the padding on a labelled text that PSPP ends with NULs.
        var labels = lines["label"].ToLookup(fields => fields[0], fields => new ValueLabel(Value([fields[1], fields[2].TrimEnd(' ')]), fields[3]));
        var columns = lines["variable"]
            .Select(fields =>
                new StatColumn(fields[0], fields[1], fields[2], [.. labels[fields[3]]], [.. fields[4..].Chunk(4).Select(ends => (Value(ends), Value(ends[2..])))]))
            .ToList();
        return new StatTable(columns, [.. lines["value"].Select(Value).Chunk(Math.Max(columns.Count, 1))]);
    }

    private static StatValue Value(string[] fields) => fields[0] switch
    {
        "t" => StatValue.Of(fields[1]),
        "n" => StatValue.Of(double.Parse(fields[1].Replace("inf", "Infinity"), CultureInfo.InvariantCulture)),
        "s" => StatValue.SpecialMissing(fields[1][0]),
        _ => StatValue.Missing,
    };

    private static string Compile()
    {
        if (!File.Exists("/usr/include/readstat.h"))
            Needs.Missing("The package libreadstat-dev is not installed.");
        var program = Path.Combine(AppContext.BaseDirectory, "readstat-dump");
        Tool.Run("gcc", "-o", program, Path.Combine(Needs.Repository, "tests/Dias.Asta.Tests/StatFiles/Oracles/readstat-dump.c"), "-lreadstat").Succeeded();
        return program;
    }
}
