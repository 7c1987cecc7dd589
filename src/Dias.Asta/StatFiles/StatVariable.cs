namespace Dias.Asta.StatFiles;

/// <summary>What a variable's values mean. All but text are stored as numbers, and the display format decides the kind.</summary>
public enum VariableKind
{
    Number,
    Text,
    Date,

    /// <summary>A time of day or a duration, so it can be negative or longer than a day.</summary>
    Time,
    Timestamp,
}

/// <summary>How the file stores a variable's numbers. Each is handed over as the double that equals it.</summary>
public enum NumberStorage
{
    EightBytes,

    /// <summary>Stata's float: cast a value to <see cref="float"/> to get the digits that the user saw.</summary>
    FourBytes,

    /// <summary>Whole numbers only.</summary>
    Whole,
}

public readonly record struct ValueLabel(StatValue Value, string Label);

/// <summary>The numbers from <paramref name="Low"/> through <paramref name="High"/>. An open end is an infinity.</summary>
public readonly record struct MissingRange(double Low, double High)
{
    public bool Contains(double number) => number >= Low && number <= High;
}

/// <summary>A column of a statistics file.</summary>
public sealed record StatVariable(string Name, VariableKind Kind)
{
    /// <summary>Empty if there is none.</summary>
    public string Label { get; init; } = "";

    /// <summary>The display format as its program spells it: <c>F8.2</c>, <c>%9.0g</c>, <c>DATE9.</c>. Empty if there is none. Writers ignore it.</summary>
    public string Format { get; init; } = "";

    /// <summary>
    /// For numbers, the display width, or 0 if the file gives none; values may be wider. For text, the bytes that the file sets aside,
    /// or 0 for Stata's strL. A writer needs the length of the longest text, counted in bytes of UTF-8.
    /// </summary>
    public int Width { get; init; }

    /// <summary>The decimals shown, of the number or of the seconds. Values may have more.</summary>
    public int Decimals { get; init; }

    public NumberStorage Storage { get; init; }

    /// <summary>What the numbers of a date, time or timestamp count, in values, labels and missing codes alike. Null for the other kinds.</summary>
    public TimeScale? Scale { get; init; }

    public IReadOnlyList<ValueLabel> ValueLabels { get; init; } = [];

    /// <summary>The name of the set of value labels in Stata and SAS, where variables can share one. Otherwise null.</summary>
    public string? LabelSet { get; init; }

    /// <summary>Ordinary values that the user declared missing, as in SPSS.</summary>
    public IReadOnlyList<StatValue> MissingValues { get; init; } = [];

    public MissingRange? MissingRange { get; init; }

    public bool IsText => Kind == VariableKind.Text;

    public bool IsUserMissing(StatValue value) => MissingValues.Contains(value) || MissingRange?.Contains(value.Number) == true;
}
