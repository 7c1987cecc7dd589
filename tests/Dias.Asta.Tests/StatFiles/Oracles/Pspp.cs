namespace Dias.Asta.Tests.StatFiles;

/// <summary>GNU PSPP, as a reader and a maker of SPSS files.</summary>
internal static class Pspp
{
    /// <summary>PSPP prints numbers only as their formats allow. So it saves what it read, and ReadStat spells that out.</summary>
    /// <param name="path">A .sav, .zsav or .por file.</param>
    /// <param name="allowWarnings">For files that others made.</param>
    public static StatTable Read(string path, bool allowWarnings = false)
    {
        using var temp = new TempFolder();
        temp.Copy(path, "in");
        Run(temp.Path, $"{(path.EndsWith(".por", StringComparison.Ordinal) ? "IMPORT" : "GET")} FILE='in'.\nSAVE OUTFILE='out.sav' /UNCOMPRESSED.", allowWarnings);
        return ReadStat.Read(temp["out.sav"]);
    }

    /// <summary>Runs syntax in a folder, asserts that PSPP had no complaint, and gives its output.</summary>
    public static string Run(string folder, string syntax, bool allowWarnings = false)
    {
        File.WriteAllText(Path.Combine(folder, "run.sps"), syntax + "\n");
        var start = Tool.Start("pspp", "--no-statrc", "-O", "format=csv", "run.sps");
        (start.WorkingDirectory, start.Environment["LC_ALL"]) = (folder, "C.UTF-8");
        var output = Tool.Run(start).Succeeded();
        Assert.True(allowWarnings || !output.Contains("warning:", StringComparison.Ordinal), output);
        return output;
    }
}
