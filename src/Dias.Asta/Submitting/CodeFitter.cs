using Dias.Packages;

namespace Dias.Asta;

/// <summary>Fits the value labels and missing codes of one file's variables to a metadata file, and declares what that changes.</summary>
internal sealed class CodeFitter(string file, FindingList findings)
{
    /// <summary>The most values of a missing range that are listed one by one.</summary>
    public const int MostInRange = 1000;

    private readonly SipNames _names = new();
    private readonly List<(string Original, bool IsText, CodeList Named)> _lists = [];

    /// <param name="variable">As the file has it.</param>
    /// <param name="inRange">The values in its rows that lie in its missing range.</param>
    public StudyVariable Fit(StudyVariable variable, IReadOnlyCollection<string> inRange)
    {
        var codes = variable.Codes.Select(code => Fit(variable, code)).OfType<CodeLabel>().ToList();
        foreach (var repeated in codes.CountBy(code => code.Code).Where(code => code.Value > 1))
            Declare("value-label", variable, $"The code {Characters.Show(repeated.Key)} has several labels. The first is kept.");
        codes = [.. codes.DistinctBy(code => code.Code)];
        var userCodes = variable.UserCodes.Select(Characters.Clean).Where(code => CanBeUserCode(variable, code))
            .Union(ListRange(variable, codes, inRange)).ToList();
        if (userCodes.Except(codes.Select(code => code.Code)).ToList() is [_, ..] unlabelled)
        {
            Declare("value-label", variable,
                $"A user code must have a label, so {unlabelled.Count} got one such as '{CodeLabel.ForMissing(unlabelled[0]).Label}'.");
            codes.AddRange(unlabelled.Select(CodeLabel.ForMissing));
        }
        return variable with { List = codes.Count == 0 ? null : Shared(variable, codes), UserCodes = userCodes, MissingRange = null };
    }

    private CodeLabel? Fit(StudyVariable variable, CodeLabel original)
    {
        var code = new CodeLabel(Characters.Clean(original.Code), Characters.Clean(original.Label).Trim());
        if (code.Code.Length == 0 || CodeSections.ParseCode($"'{code.Code}' 'x'")?.Code != code.Code)
        {
            Declare("value-label", variable, $"A code list cannot hold the code {Characters.Show(original.Code)}, so its label is left out: '{original.Label}'.");
            return null;
        }
        code = code.Label.Length == 0 ? code with { Label = code.Code } : code;
        if (code != original)
            Declare("value-label", variable, $"'{original.Code}' '{original.Label}' is written as '{code.Code}' '{code.Label}'.");
        return code;
    }

    private bool CanBeUserCode(StudyVariable variable, string code)
    {
        var fits = !string.IsNullOrWhiteSpace(code) && !code.Contains('\'', StringComparison.Ordinal);
        if (!fits)
            Declare("missing", variable, $"A user code cannot be empty or hold an apostrophe, so {Characters.Show(code)} is not declared missing.");
        return fits;
    }

    private List<string> ListRange(StudyVariable variable, List<CodeLabel> codes, IReadOnlyCollection<string> inRange)
    {
        if (variable.MissingRange is not { } range)
            return [];
        var found = codes.Select(code => code.Code).Where(code => range.Contains(Numbers.ToDouble(code))).Union(inRange).OrderBy(Numbers.ToDouble).ToList();
        var outcome = !variable.Type.IsNumeric() ? "Its dates are ordinary values."
            : found.Count == 0 ? "No value or label lies in it, so nothing is declared missing for it."
            : inRange.Count > MostInRange ? $"More than {MostInRange} values lie in it. The first of them are user codes, and the others are ordinary values."
            : $"The values and labelled codes that lie in it are user codes: {string.Join(", ", found.Take(20))}{(found.Count > 20 ? ", …" : ".")}";
        Declare("missing", variable, $"Schedule 9 has no notation for the missing range {range.Low} through {range.High}. {outcome}");
        return variable.Type.IsNumeric() ? found : [];
    }

    private CodeList Shared(StudyVariable variable, List<CodeLabel> codes)
    {
        var (name, isText) = ((variable.List?.Name ?? variable.Name).TrimStart('$'), variable.Type == DataType.Text);
        var list = _lists.Find(known => known.Original == name && known.IsText == isText && known.Named.Codes.SequenceEqual(codes)).Named;
        if (list is null)
            _lists.Add((name, isText, list = new CodeList(_names.Next(name), codes)));
        return list;
    }

    private void Declare(string kind, StudyVariable variable, string message) =>
        findings.Add(Finding.Warning($"sip-{kind}", file, $"{variable.Name}: {message}"));
}
