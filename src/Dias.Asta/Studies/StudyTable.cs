namespace Dias.Asta;

/// <summary>The six types of Schedule 9.</summary>
internal enum DataType
{
    Text,
    Integer,
    Decimal,
    Date,
    Time,
    Timestamp,
}

internal static class DataTypes
{
    public static bool IsNumeric(this DataType type) => type is DataType.Integer or DataType.Decimal;

    public static bool IsTemporal(this DataType type) => type is DataType.Date or DataType.Time or DataType.Timestamp;

    public static string ToText(this DataType type) => type.ToString().ToLowerInvariant();
}

internal sealed record CodeLabel(string Code, string Label)
{
    private const string StandIn = "Missing value, code ";

    /// <summary>Whether Dias made the label up, because a format demanded one.</summary>
    public bool IsStandIn => Label == Code || Label.StartsWith(StandIn, StringComparison.Ordinal);

    /// <summary>For a missing code without a label.</summary>
    public static CodeLabel ForMissing(string code) => new(code, StandIn + code);
}

internal sealed record CodeList(string Name, IReadOnlyList<CodeLabel> Codes);

/// <summary>All numbers from one to another count as missing. Only SPSS and its DIP can say so.</summary>
internal sealed record MissingInterval(double Low, double High)
{
    public bool Contains(double value) => value >= Low && value <= High;
}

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

    public MissingInterval? MissingInterval { get; init; }

    public bool IsMissingCode(string value) => UserCodes.Contains(value) || (Type.IsNumeric() && (Spelling.IsSpecialCode(value)
        || UserCodes.Any(code => Numbers.Same(code, value)) || (MissingInterval is { } interval && interval.Contains(Numbers.ToDouble(value)))));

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

/// <summary>Variables of this table that hold the key of another, paired by position.</summary>
internal sealed record StudyReference(string Table, IReadOnlyList<string> Foreign, IReadOnlyList<string> Own);

/// <summary>One data set, as a statistics file, a SIP, an AIP and a DIP all have it.</summary>
internal sealed record StudyTable(string Name, IReadOnlyList<StudyVariable> Variables)
{
    public string Description { get; init; } = "";

    /// <summary>The program that the data come from.</summary>
    public string System { get; init; } = "";

    public IReadOnlyList<string> Key { get; init; } = [];

    public IReadOnlyList<StudyReference> References { get; init; } = [];

    public StudyVariable? Find(string name) => Variables.FirstOrDefault(variable => variable.Name == name);

    public int IndexOf(string name) => Variables.Index().FirstOrDefault(pair => pair.Item.Name == name, (-1, null!)).Index;
}

/// <summary>A table with its rows.</summary>
/// <param name="Table">Its codes are canonical.</param>
/// <param name="Place">Where the rows lie, for findings.</param>
/// <param name="OpenRows">Starts a new pass over the rows, whose values are canonical (see <see cref="Spelling"/>).</param>
internal sealed record StudyData(StudyTable Table, string Place, Func<IRowSource> OpenRows)
{
    /// <summary>The numbers are binary, as in a statistics file, and cannot hold every decimal.</summary>
    public bool HoldsDoubles { get; init; }

    public StudyData WithVariables(Func<StudyVariable, int, StudyVariable> change) => this with { Table = Table with { Variables = [.. Table.Variables.Select(change)] } };
}
