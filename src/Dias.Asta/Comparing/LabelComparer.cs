namespace Dias.Asta;

/// <summary>Compares what describes one variable: its type, label, value labels and missing codes.</summary>
internal sealed class LabelComparer(StudyVariable a, StudyVariable b, bool allowsCutting, Differences differences)
{
    /// <summary>Stata's limit, which is the lowest.</summary>
    private const int ShortestCutLabel = 80;

    public static CodeLabel? Find(StudyVariable variable, string code) =>
        variable.Codes.FirstOrDefault(listed => KeyOf(variable, listed.Code) == KeyOf(variable, code));

    /// <summary>Equal but for what Schedule 9 cannot hold. A stand-in counts as no label.</summary>
    public static bool Agree(CodeLabel? x, CodeLabel? y) => Text(x) == Text(y) || (x is not null && y is not null && Tidy(x.Label) == Tidy(y.Label));

    public void Compare()
    {
        if (a.Name != b.Name)
            differences.ByRule("name", $"It is called {b.Name} in {differences.Sides.B}.");
        if (a.Type != b.Type && !(a.Type.IsNumeric() && b.Type.IsNumeric()))
            differences.Real("type", $"The type is {differences.Both(a.Type.ToText(), b.Type.ToText())}.");
        CompareText("label", "The label", a.Description, b.Description, isStandIn: (IsStandIn(a), IsStandIn(b)));
        CompareCodes();
        CompareMissing(a, b, differences.Sides.A);
        CompareMissing(b, a, differences.Sides.B);
        if (a.MissingRange is not null && b.MissingRange is not null && a.MissingRange != b.MissingRange)
            differences.ByRule("missing-range", "The ranges of missing values differ. Each value was checked on its own.");
        else if (a.MissingRange != b.MissingRange)
            differences.ByRule("missing-range",
                $"Only {(a.MissingRange is null ? differences.Sides.B : differences.Sides.A)} has a range of missing values. Each value was checked on its own.");
    }

    /// <summary>ASTA also joins the blanks inside a label.</summary>
    private static string Tidy(string text) => string.Join(' ', Characters.Clean(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string Text(CodeLabel? code) => code is null || code.IsStandIn ? "" : Tidy(code.Label);

    /// <summary>No label, or the name that stands in for one.</summary>
    private static bool IsStandIn(StudyVariable variable) => MetadataReader.SaysNothing(variable.Description.Trim())
        || (SqlNames.Legal(variable.Description) == variable.Description && Pairing.LooksRenamed(variable.Name, variable.Description));

    private static string KeyOf(StudyVariable variable, string code) =>
        !variable.Type.IsNumeric() ? Characters.Clean(code) : Spelling.IsSpecialCode(code) ? code[^1..].ToUpperInvariant() : Numbers.Shortest(code);

    /// <summary>Whether the other side spells this missing code in another way, with the same label.</summary>
    private static bool HasTwin(StudyVariable own, string code, StudyVariable other) => own.Type.IsNumeric() && own.IsMissingCode(code)
        && other.Codes.Any(twin => other.IsMissingCode(twin.Code) && Find(own, twin.Code) is null && Agree(Find(own, code), twin));

    private void CompareText(string kind, string what, string x, string y, (bool A, bool B) isStandIn)
    {
        if (x == y)
            return;
        var (tidyX, tidyY) = (Tidy(x), Tidy(y));
        var (shorter, longer) = tidyX.Length < tidyY.Length ? (tidyX, tidyY) : (tidyY, tidyX);
        var isCut = allowsCutting && System.Text.Encoding.UTF8.GetByteCount(shorter) >= ShortestCutLabel - 1
            && longer.StartsWith(shorter, StringComparison.Ordinal);
        if (tidyX == tidyY || isCut || isStandIn is (true, true))
            differences.ByRule(kind, $"{what} is {differences.Both(x, y)}.");
        else
            differences.Real(kind, $"{what} is {differences.Both(x, y)}.");
    }

    private void CompareCodes()
    {
        static Dictionary<string, CodeLabel> ByKey(StudyVariable variable) => variable.Codes.Where(code => KeyOf(variable, code.Code).Length > 0)
            .DistinctBy(code => KeyOf(variable, code.Code)).ToDictionary(code => KeyOf(variable, code.Code));
        var (first, second) = (ByKey(a), ByKey(b));
        foreach (var key in first.Keys.Union(second.Keys))
        {
            var (x, y) = (first.GetValueOrDefault(key), second.GetValueOrDefault(key));
            if ((y is null && HasTwin(a, x!.Code, b)) || (x is null && HasTwin(b, y!.Code, a)))
                continue;
            CompareText("value-label", $"The label of {(x ?? y)!.Code}", x?.Label ?? "", y?.Label ?? "", (Text(x) == "", Text(y) == ""));
        }
    }

    private void CompareMissing(StudyVariable own, StudyVariable other, string side)
    {
        bool IsMissingInOther(string code) => other.IsMissingCode(code) || other.UserCodes.Any(theirs => KeyOf(other, theirs) == KeyOf(own, code));
        // A stand-in for a special code needs no twin where that code has no label, and then the values tell.
        bool StandsForSpecial(string code) =>
            own.Type.IsNumeric() && Find(own, code) is { IsStandIn: true } label && Spelling.IsSpecialCode(label.Label.Split(' ')[^1]);
        foreach (var code in own.UserCodes.Where(code => KeyOf(own, code).Length > 0 && !IsMissingInOther(code)
            && !HasTwin(own, code, other) && !StandsForSpecial(code)))
            differences.Real("missing", $"{Characters.Show(code)} is a missing code only in {side}.");
    }
}
