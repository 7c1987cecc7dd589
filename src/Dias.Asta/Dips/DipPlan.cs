using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Reads a main table once, and gives it the names, notations and missing codes of the target program.</summary>
internal sealed class DipPlan(AipData source, DipFormat format, FindingList findings)
{
    /// <summary>A declared width beyond this says nothing of the data, and would only pad the file.</summary>
    private const int WidestDeclared = 255;

    private static readonly NameRules PlainNames =
        NameRules.Sas with { Program = "A DIP", Fits = _ => true, IsReserved = _ => false, Comparer = StringComparer.Ordinal };

    private readonly StudyTable _table = source.Data.Table;

    private NameRules Names => format switch
    {
        DipFormat.Spss => NameRules.Spss,
        DipFormat.Stata => NameRules.Stata,
        DipFormat.Sas => NameRules.Sas,
        _ => PlainNames,
    };

    /// <param name="passes">Runs the pass.</param>
    /// <param name="spool">Gets the rows, and serves them to those who read the result.</param>
    public StudyData Make(RowPasses passes, RowSpool spool)
    {
        var profiles = ColumnProfile.For(_table);
        var missing = _table.Variables.Select(variable => new MissingRecoder(variable)).ToArray();
        var watched = Enumerable.Range(0, missing.Length).Where(index => format == DipFormat.Spss && missing[index].NeedsValues).ToArray();
        foreach (var row in passes.OverHere(source.Data, "Reading"))
        {
            spool.Add(row);
            ColumnProfile.Add(profiles, row);
            foreach (var index in watched)
                missing[index].See(Numbers.ToDouble(row.Text(index)));
        }
        var recodings = _table.Variables
            .Select((variable, i) => source.Unfit[i] ? AsText(variable) : Declared(missing[i].For(format, profiles[i])))
            .ToList();
        var fitted = recodings.Zip(profiles, WithNotation);
        var variables = WithListNames([.. fitted.Zip(LegalNames(), (variable, name) => variable with { Name = name })]);
        var spooled = spool.Finish();
        return source.Data with
        {
            Table = _table with { Variables = variables },
            OpenRows = recodings.Exists(recoding => recoding.Changes.Count > 0) ? () => new RecodedRows(spooled(), recodings) : spooled,
        };
    }

    private Recoding AsText(StudyVariable variable)
    {
        Declare("type", variable, $"Some values are no {variable.Type.ToText()} that a statistics program reads, so the variable is text.");
        return new Recoding(variable with { Notation = Notation.Of(DataType.Text) }, new Dictionary<string, string>());
    }

    private Recoding Declared(Recoding recoding)
    {
        var variable = recoding.Variable;
        if (recoding.Changes.Count > 0)
            Declare("missing", variable,
                $"Missing codes are spelled for {Names.Program}: {string.Join(", ", recoding.Changes.Select(change => $"{change.Key} as {change.Value}"))}.");
        if (variable.MissingRange is var (low, high))
            Declare("missing", variable, $"SPSS has three missing codes or a range, so all from {low} through {high} is missing. No ordinary value lies there.");
        if (format == DipFormat.Sas && variable.UserCodes.Count > 0)
            Declare("missing", variable,
                $"SAS cannot treat {string.Join(", ", variable.UserCodes)} as missing here. They are ordinary values, and are listed in the BRUGERKODE file.");
        if (format != DipFormat.Csv && variable.Codes.Count(code => !StatFileOutput.CanHold(variable, code.Code)) is > 0 and var count)
            Declare("value-label", variable, $"{count} codes do not suit the variable's type. Their labels are only in the KODELISTE file.");
        return recoding;
    }

    private StudyVariable WithNotation(Recoding recoding, ColumnProfile profile)
    {
        var (variable, declared) = (recoding.Variable, recoding.Variable.Notation);
        foreach (var code in recoding.Changes.Values)
            profile.Add(Encoding.UTF8.GetBytes(code));
        var family = format switch
        {
            DipFormat.Spss => NotationFamily.Spss,
            DipFormat.Stata => NotationFamily.Stata,
            DipFormat.Sas => NotationFamily.Sas,
            _ => NotationFamily.Xml,
        };
        var notation = profile.Fit(declared, family, WidestDeclared);
        var namesMonths = format == DipFormat.Spss && declared.Type == DataType.Timestamp && notation.Decimals == 0
            && !declared.Text.Contains('.', StringComparison.Ordinal);
        return variable with { Notation = namesMonths ? notation with { Text = DipDataFile.MonthNotation } : notation };
    }

    private string[] LegalNames() => Names.Apply(
        _table.Variables.Select(variable => variable.Name),
        (index, message) => Declare("name", _table.Variables[index], message),
        format == DipFormat.Csv ? name => SqlNames.Legal(name) == name : null);

    /// <summary>For SPSS each variable has a list of its own name. Otherwise variables go on sharing a list that is still the same for them.</summary>
    private List<StudyVariable> WithListNames(List<StudyVariable> variables)
    {
        var taken = new HashSet<string>(Names.Comparer);
        var lists = new List<(string Original, CodeList Named)>();
        return variables.ConvertAll(variable =>
        {
            if (variable.List is not { } list)
                return variable;
            if (format == DipFormat.Spss)
                return variable with { List = list with { Name = variable.Name } };
            var shared = lists.Find(known => known.Original == list.Name && known.Named.Codes.SequenceEqual(list.Codes)).Named;
            if (shared is null)
            {
                shared = list with { Name = Names.Unique(list.Name, taken) };
                lists.Add((list.Name, shared));
            }
            return variable with { List = shared };
        });
    }

    private void Declare(string kind, StudyVariable variable, string message) =>
        findings.Add(Finding.Warning($"dip-{kind}", source.Data.Place, $"{variable.Name}: {message}"));
}
