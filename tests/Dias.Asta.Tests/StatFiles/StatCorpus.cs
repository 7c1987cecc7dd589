namespace Dias.Asta.Tests.StatFiles;

/// <summary>The statistics files that others made, with the shapes that they are known to have.</summary>
internal static class StatCorpus
{
    public static string PathOf(string file) => Needs.Shared($"corpus/statfiles/{file}");

    /// <summary>The data files, each with the path of its catalogue if it has one.</summary>
    public static List<(string File, int Rows, int Columns, string? Catalog)> DataFiles()
    {
        var lines = File.ReadLines(PathOf("expected.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();
        string? CatalogOf(string file) => lines.Find(line => line[9] == $"labels for {Path.GetFileName(file)}") is [var catalog, ..] ? PathOf(catalog) : null;
        return [.. lines.Where(line => line[1] != "-").Select(line => (line[0], int.Parse(line[1]), int.Parse(line[2]), CatalogOf(line[0])))];
    }

    /// <summary>Checks every file, and reports all that fail.</summary>
    public static void Each(IEnumerable<string> files, Action<string> check)
    {
        var failures = new List<string>();
        Assert.NotEmpty(files);
        foreach (var file in files)
        {
            if (Record.Exception(() => check(file)) is { } failure)
                failures.Add($"{file}: {failure.Message}");
        }
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }
}
