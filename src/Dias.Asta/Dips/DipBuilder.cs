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
        var study = new AipStudy(aip, choices);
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
        var (rows, losses) = WriteRows(data, stem.Value);
        _findings.AddRange(losses.Select(loss => Finding.Warning($"dip-{loss.Code}", stem + ReadyExtension,
            $"{loss.Variable}: {loss.Message}{(loss.Count > 1 ? $" ({loss.Count} times)" : "")}".TrimStart(':', ' '))));
        Control(data, stem.Value, [.. losses.Where(loss => loss.Code is "text" or "number").Select(loss => loss.Variable)]);
        return new ConvertedTable(table.Name, name, table.Variables.Count, rows);
    }

    private (long Rows, IReadOnlyList<StatLoss> Losses) WriteRows(StudyData data, string stem)
    {
        using var csvStream = Disk.CreateNew(OnDisk($"{stem}.csv"));
        using var readyStream = ReadyExtension is null ? null : Disk.CreateNew(OnDisk(stem + ReadyExtension));
        using var ready = readyStream is null ? null : new StatFileOutput(readyStream, format, data.Table);
        var (csv, rows) = (new DipDataFile(csvStream, data.Table, format), 0L);
        foreach (var row in passes.Over(data, "Writing"))
        {
            csv.Write(row);
            ready?.Write(row);
            rows++;
        }
        csv.Finish();
        return (rows, ready?.Finish() ?? []);
    }

    /// <summary>Reads the data file and the statistics file back, and compares every value with the AIP's.</summary>
    /// <param name="data">The AIP's rows, with the missing codes that were declared.</param>
    /// <param name="stem">The files' path, without their endings.</param>
    /// <param name="declaredLost">The variables of which the statistics file is known not to hold every value.</param>
    private void Control(StudyData data, string stem, HashSet<string> declaredLost)
    {
        var differences = new FindingList();
        var all = Enumerable.Range(0, data.Table.Variables.Count).ToList();
        var csv = PackageFile.FromDisk(PackagePath.Parse($"{stem}.csv"), OnDisk($"{stem}.csv"));
        var written = new StudyData(data.Table, csv.Path.Value, () => new DataFileRows(csv, data.Table));
        using var text = new ValueComparer(data, written, all.Zip(all), new Sides("the AIP", "the DIP"), differences, passes.Cancellation);
        var held = all.Where(index => !declaredLost.Contains(data.Table.Variables[index].Name));
        using var ready = ReadyExtension is null ? null : new StatFileControl(OnDisk(stem + ReadyExtension), data.Table, held, stem + ReadyExtension, differences);
        foreach (var row in passes.Over(data, "Comparing"))
        {
            text.Take(row);
            ready?.Take(row);
        }
        _compared += text.Finish() + (ready?.Finish() ?? 0);
        _findings.AddRange(differences.Select(found => Differences.AsControl(found, "dip")));
    }

    private void WriteLines(string path, IEnumerable<string> lines, bool byteOrderMark) =>
        StagedOutput.WriteFile(OnDisk(path), Encoding.UTF8.GetBytes((byteOrderMark ? "\uFEFF" : "") + string.Concat(lines.Select(line => line + "\r\n"))));

    private string OnDisk(string path) => PackagePath.Parse(path).In(folder);
}
