using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Writes an AIP's DIP into <paramref name="folder"/>, and reads that back. After a failure, the caller removes what was written.</summary>
internal sealed class DipBuilder(AipPackage aip, DipFormat format, string folder, RowPasses passes)
{
    /// <summary>In characters, so that the longest of a table's file names stays within 255 bytes.</summary>
    private const int LongestName = 70;

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly FindingList _findings = new();
    private long _compared;

    private string? ReadyExtension => format switch { DipFormat.Spss => ".sav", DipFormat.Stata => ".dta", _ => null };

    public static string NameFor(AipPackage aip) => $"DIP.{aip.Number ?? SqlNames.Legal(aip.First.Name)}";

    /// <param name="choices">Null for those that the AIP states, or that are proposed for it.</param>
    public ConversionResult Build(IReadOnlyList<TableChoice>? choices)
    {
        var study = new AipStudy(aip, choices) { ScansAhead = passes };
        var main = study.MainTables();
        if (aip.Research is null && choices is null)
            _findings.Add(
                Finding.Info("dip-proposed", "", "The AIP has no research index, so its main tables and code tables were told apart by their foreign keys."));
        _findings.AddRange(study.Omissions());
        var tables = main.ConvertAll(Write);
        DipDocuments.Copy(aip.First, folder, _findings, passes.Cancellation);
        return new ConversionResult(Path.GetFileName(folder), [.. _findings]) { Tables = tables, ValuesCompared = _compared };
    }

    private ConvertedTable Write(AipData source)
    {
        using var spool = new RowSpool(folder);
        var data = new DipPlan(source, format, _findings).Make(passes, spool);
        var table = data.Table;
        var name = $"{Styx.NameOf(format)}_{SqlNames.Unique(SqlNames.Legal(table.Name), _names, LongestName)}";
        var stem = SipLayout.Data / name / name;
        foreach (var (ending, lines) in DipTextFiles.Write(table))
            WriteLines(stem + ending, lines, byteOrderMark: true);
        if (format == DipFormat.Spss)
            WriteLines($"{stem}.sps", SpssScript.Lines(table, $"{name}.csv"), byteOrderMark: true);
        else if (format == DipFormat.Stata)
            WriteLines($"{stem}.do", StataScript.Lines(table, $"{name}.csv"), byteOrderMark: false);
        else if (format == DipFormat.Sas)
            WriteLines($"{stem}.sas", SasScript.Lines(table, $"{name}.csv"), byteOrderMark: true);
        var (rows, text, ready) = (0L, new FindingList(), new FindingList());
        if (ReadyExtension is null)
            rows = WriteDataFile(data, $"{stem}.csv", text);
        else
            Cores.Together(() => rows = WriteDataFile(data, $"{stem}.csv", text), () => WriteStatFile(data, $"{stem}{ReadyExtension}", ready));
        _findings.AddRange(ready.Concat(text));
        return new ConvertedTable(table.Name, name, table.Variables.Count, rows);
    }

    /// <summary>Writes the file, reads it back, and compares every value with the AIP's.</summary>
    /// <returns>The number of rows.</returns>
    private long WriteDataFile(StudyData data, string path, FindingList findings)
    {
        var rows = 0L;
        using (var stream = Disk.CreateNew(OnDisk(path)))
        {
            var csv = new DipDataFile(stream, data.Table, format);
            foreach (var row in passes.OverHere(data, "Writing"))
            {
                csv.Write(row);
                rows++;
            }
            csv.Finish();
        }
        var (differences, all) = (new FindingList(), Enumerable.Range(0, data.Table.Variables.Count).ToList());
        var file = PackageFile.FromDisk(PackagePath.Parse(path), OnDisk(path));
        var written = new StudyData(data.Table, path, () => new DataFileRows(file, data.Table));
        using var control = new ValueComparer(data, written, all.Zip(all), new Sides("the AIP", "the DIP"), differences, passes.Cancellation);
        foreach (var row in passes.OverHere(data, "Comparing"))
            control.Take(row);
        Conclude(control.Finish(), differences, findings);
        return rows;
    }

    /// <summary>As <see cref="WriteDataFile"/>. Variables of which the format cannot hold every value are declared, and not compared.</summary>
    private void WriteStatFile(StudyData data, string path, FindingList findings)
    {
        IReadOnlyList<StatLoss> losses;
        using (var stream = Disk.CreateNew(OnDisk(path)))
        using (var output = new StatFileOutput(stream, format, data.Table))
        {
            foreach (var row in passes.Silent().OverHere(data, "Writing"))
                output.Write(row);
            losses = output.Finish();
        }
        findings.AddRange(losses.Select(loss => Finding.Warning($"dip-{loss.Code}", path,
            $"{loss.Variable}: {loss.Message}{(loss.Count > 1 ? $" ({loss.Count} times)" : "")}".TrimStart(':', ' '))));
        var lost = losses.Where(loss => loss.Code is "text" or "number").Select(loss => loss.Variable).ToHashSet();
        var held = Enumerable.Range(0, data.Table.Variables.Count).Where(index => !lost.Contains(data.Table.Variables[index].Name));
        var differences = new FindingList();
        using var control = new StatFileControl(OnDisk(path), data.Table, held, path, differences);
        foreach (var row in passes.Silent().Over(data, "Comparing"))
            control.Take(row);
        Conclude(control.Finish(), differences, findings);
    }

    private void Conclude(long compared, FindingList differences, FindingList findings)
    {
        Interlocked.Add(ref _compared, compared);
        findings.AddRange(differences.Select(found => Differences.AsControl(found, "dip")));
    }

    private void WriteLines(string path, IEnumerable<string> lines, bool byteOrderMark) =>
        StagedOutput.WriteFile(OnDisk(path), Encoding.UTF8.GetBytes((byteOrderMark ? "\uFEFF" : "") + string.Concat(lines.Select(line => line + "\r\n"))));

    private string OnDisk(string path) => PackagePath.Parse(path).In(folder);
}
