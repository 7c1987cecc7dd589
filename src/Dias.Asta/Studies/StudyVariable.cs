using Dias.Asta.StatFiles;

namespace Dias.Asta;

internal sealed record CodeLabel(string Code, string Label)
{
    private const string StandIn = "Missing value, code ";

    /// <summary>Whether Dias made the label up, because a format demanded one.</summary>
    public bool IsStandIn => Label == Code || Label.StartsWith(StandIn, StringComparison.Ordinal);

    /// <summary>For a missing code without a label.</summary>
    public static CodeLabel ForMissing(string code) => new(code, StandIn + code);
}

internal sealed record CodeList(string Name, IReadOnlyList<CodeLabel> Codes);

/// <param name="Name">Without the quotes that a reserved word is written in.</param>
/// <param name="Notation">The type, as the source spells it.</param>
internal sealed record StudyVariable(string Name, Notation Notation)
{
    public DataType Type => Notation.Type;

    public string Description { get; init; } = "";

    public CodeList? List { get; init; }

    public IReadOnlyList<CodeLabel> Codes => List?.Codes ?? [];

    /// <summary>Ordinary values that are declared missing. Special codes need no declaration.</summary>
    public IReadOnlyList<string> UserCodes { get; init; } = [];

    /// <summary>All numbers in it count as missing. Only SPSS and its DIP can say so.</summary>
    public MissingRange? MissingRange { get; init; }

    public bool IsMissingCode(string value)
    {
        if (UserCodes.Contains(value))
            return true;
        if (!Type.IsNumeric())
            return false;
        return Spelling.IsSpecialCode(value)
            || UserCodes.Any(code => Numbers.Same(code, value))
            || MissingRange?.Contains(Numbers.ToDouble(value)) == true;
    }

    /// <summary>With its codes spelled as its values are in an AIP. Those that are then empty or repeated are left out.</summary>
    public StudyVariable WithCanonicalCodes() => this with
    {
        List = List is null ? null : List with
        {
            Codes = [.. Codes.Select(code => code with { Code = Spelling.Canonical(Type, code.Code) })
                .Where(code => code.Code.Length > 0).DistinctBy(code => code.Code)],
        },
        UserCodes = [.. UserCodes.Select(code => Spelling.Canonical(Type, code)).Distinct()],
    };
}
