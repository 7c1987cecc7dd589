using Dias.Packages;

namespace Dias.Asta;

/// <summary>The HTML that is kept beside what was made, under ASTA's names.</summary>
internal static class ConversionReport
{
    public static string FolderFor(string package) => $"ASTA_konverteringslog_{package}";

    /// <summary>The report, and then the log.</summary>
    public static ReportFile[] Files(ConversionResult result) =>
    [
        new($"{result.Package}_ASTA_konverteringsrapport.html", Report(result)),
        new($"{result.Package}_ASTA_konverteringslog.html", WithFindings(new HtmlDocument($"Conversion log for {result.Package}"), result.Findings).ToBytes()),
    ];

    /// <summary>Adds the reports to a conversion that succeeded, and gives both folders their names.</summary>
    public static ConversionResult Publish(ConversionResult result, StagedOutput output, string folder, params ReportFile[] reports)
    {
        if (!result.Succeeded)
            return result;
        foreach (var report in reports)
            StagedOutput.WriteFile(Path.Join(output[folder], report.Name), report.Bytes);
        output.Commit();
        return result with { Path = output.Final(result.Package), ReportPath = Path.Join(output.Final(folder), reports[0].Name) };
    }

    public static byte[] Report(ConversionResult result)
    {
        var html = new HtmlDocument($"Conversion report for {result.Package}")
            .Facts(
                ("Made by", $"{Product.Name} {Product.Version}"),
                ("Main tables", result.Tables.Count(table => !table.IsCodeTable)),
                ("Code tables", result.Tables.Count(table => table.IsCodeTable) is > 0 and var count ? count : null),
                ("Rows in main tables", result.Rows),
                ("Values changed in form", result.ReformattedValues > 0 ? result.ReformattedValues : null),
                ("Values read back and compared", result.ValuesCompared))
            .Heading("Tables")
            .Table(["Table", "Kind", "Folder", "Variables", "Rows"],
                result.Tables.Select(table =>
                    new object?[] { table.Name, table.IsCodeTable ? "Code table" : "Main table", table.Folder, table.Variables, table.Rows }));
        if (result.StillNeeded.Count > 0)
            html.Heading("Still needed").Table(["Before delivery"], result.StillNeeded.Select(need => new[] { need }));
        WithFindings(html.Heading("What differs from the source"), result.Findings);
        foreach (var table in result.Tables.Where(table => table.Reformatted.Count > 0))
        {
            html.Heading($"Values of {table.Name} that changed in form").Table(
                ["Variable", "Values changed", "Row", "Before", "After"],
                table.Reformatted.SelectMany(variable =>
                    variable.Examples.Select(value => new object?[] { variable.Variable, variable.Count, value.Row, value.Before, value.After })));
        }
        return html.ToBytes();
    }

    public static string PlaceOf(Finding finding) => finding.Line is { } line ? $"{finding.Path}, line {line}" : finding.Path;

    private static HtmlDocument WithFindings(HtmlDocument html, IReadOnlyList<Finding> findings) => findings.Count == 0
        ? html.Paragraph("There is nothing to report.")
        : html.Table(
            ["Level", "Code", "Place", "Finding"],
            findings.Select(finding => new object?[] { finding.Level, finding.Code, PlaceOf(finding), finding.Message }));
}
