namespace Dias.Asta.StatFiles;

/// <summary>An SPSS display format, as both .sav and .por files number them.</summary>
internal readonly record struct SpssFormat(int Type, int Width, int Decimals)
{
    public const int Text = 1;
    public const int Fixed = 5;
    public const int Time = 21;
    public const int DateTime = 22;
    public const int SortableDate = 39;

    private static readonly string[] Names =
    [
        "", "A", "AHEX", "COMMA", "DOLLAR", "F", "IB", "PIBHEX", "P", "PIB", "PK", "RB", "RBHEX", "", "", "Z", "N", "E", "", "",
        "DATE", "TIME", "DATETIME", "ADATE", "JDATE", "DTIME", "WKDAY", "MONTH", "MOYR", "QYR", "WKYR", "PCT", "DOT",
        "CCA", "CCB", "CCC", "CCD", "CCE", "EDATE", "SDATE", "MTIME", "YMDHMS",
    ];

    public int Packed => (Type << 16) | (Width << 8) | Decimals;

    public static SpssFormat Unpack(int packed) => new((packed >> 16) & 0xFF, (packed >> 8) & 0xFF, packed & 0xFF);

    /// <param name="name">The variable's name.</param>
    /// <param name="textWidth">0 for a numeric variable.</param>
    public StatVariable Describe(string name, int textWidth)
    {
        if (textWidth > 0)
            return new StatVariable(name, VariableKind.Text) { Format = $"A{textWidth}", Width = textWidth };
        var type = Type > 2 && Type < Names.Length && Names[Type].Length > 0 ? Names[Type] : "F";
        var kind = type switch
        {
            "DATE" or "ADATE" or "JDATE" or "EDATE" or "SDATE" or "MOYR" or "QYR" or "WKYR" => VariableKind.Date,
            "TIME" or "DTIME" or "MTIME" => VariableKind.Time,
            "DATETIME" or "YMDHMS" => VariableKind.Timestamp,
            _ => VariableKind.Number,
        };
        return new StatVariable(name, kind)
        {
            Format = Decimals > 0 || type == "F" ? $"{type}{Width}.{Decimals}" : $"{type}{Width}",
            Width = Width,
            Decimals = Decimals,
            Scale = kind == VariableKind.Number ? null : TimeScale.SpssSeconds,
        };
    }
}
