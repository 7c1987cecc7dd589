using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>A statistics file as a data set with Schedule 9's types. Its names, labels and texts are as the file has them.</summary>
/// <param name="Data">Its variables and rows.</param>
/// <param name="Info">What the file says of itself.</param>
/// <param name="Findings">What was assumed in reading it, and what its types made necessary.</param>
internal sealed record StatStudy(StudyData Data, StatFileInfo Info, IReadOnlyList<Finding> Findings)
{
    /// <summary>Reads the whole file once, to choose the types.</summary>
    /// <exception cref="BadPackageException">The file is cut off, damaged, encrypted, ambiguous or of an unknown format.</exception>
    public static StatStudy Read(string path, StatReadOptions? options, CancellationToken cancellation)
    {
        using var reader = StatFile.Open(path, options);
        var surveys = reader.Variables.Select(variable => new StatSurvey(variable)).ToArray();
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < surveys.Length; i++)
                surveys[i].Add(reader.Number(i), reader.Special(i));
        }
        var findings = reader.Warnings.ToList();
        var columns = reader.Variables.Zip(surveys, (variable, survey) => survey.Decide(reader.Info.Program,
            (kind, message) => findings.Add(Finding.Warning($"sip-{kind}", path, $"{variable.Name}: {message}")))).ToList();
        var table = new StudyTable(Path.GetFileNameWithoutExtension(path), columns.ConvertAll(VariableOf))
        {
            Description = reader.Info.Label,
            System = reader.Info.Program switch { StatProgram.Spss => "SPSS", StatProgram.Stata => "Stata", StatProgram.Sas => "SAS", _ => "CSV" },
        };
        return new StatStudy(new StudyData(table, path, () => new StatRows(StatFile.Open(path, options), columns)) { HoldsDoubles = true },
            reader.Info, findings);
    }

    private static StudyVariable VariableOf(StatSpelling column)
    {
        var source = column.Source;
        var codes = source.ValueLabels.Select(label => new CodeLabel(column.Spell(label.Value), label.Label)).ToList();
        var keepsFormat = source.Kind is VariableKind.Number or VariableKind.Text;
        return new StudyVariable(source.Name, new Notation(source.Format, column.Type, keepsFormat ? source.Width : 0, source.Decimals))
        {
            Description = source.Label,
            List = codes.Count == 0 ? null : new CodeList(source.LabelSet ?? source.Name, codes),
            UserCodes = [.. source.MissingValues.Select(column.Spell)],
            MissingRange = source.MissingRange is var (low, high) ? new MissingRange(column.Plain(low), column.Plain(high)) : null,
        };
    }
}
