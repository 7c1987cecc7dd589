namespace Dias.Asta.StatFiles;

/// <summary>What differs between the releases of the .dta format. Sizes are in bytes, and 0 means that the release lacks the field.</summary>
internal readonly record struct DtaRelease(int Number)
{
    public bool IsKnown => Number is (>= 102 and <= 105) or 108 or (>= 110 and <= 115) or (>= 117 and <= 121);

    /// <summary>Sections lie between tags such as &lt;data&gt;.</summary>
    public bool IsTagged => Number >= 117;

    public bool IsUnicode => Number >= 118;

    public bool HasSpecialMissing => Number >= 113;

    public int VariableCount => Number is 119 or 121 ? 4 : 2;

    public int RowCount => Number switch { 102 => 2, < 118 => 4, _ => 8 };

    public int Name => Number switch { < 110 => 9, < 118 => 33, _ => 129 };

    public int Format => Number switch { < 105 => 7, < 114 => 12, < 118 => 49, _ => 57 };

    public int Label => Number switch { < 108 => 32, < 118 => 81, _ => 321 };

    public int Timestamp => Number < 105 ? 0 : 18;

    public int CharacteristicLength => Number switch { < 105 => 0, < 110 => 2, _ => 4 };

    /// <summary>Of the eight bytes that point to a long text, those that number the variable. The rest number the row.</summary>
    public int LongTextVariable => Number switch { 117 => 4, 119 or 121 => 3, _ => 2 };

    /// <summary>The type as <see cref="DtaTypes"/> numbers it.</summary>
    public int Type(int code) => Number switch
    {
        >= 117 => code,
        >= 111 => code switch { 251 => DtaTypes.Byte, 252 => DtaTypes.Int, 253 => DtaTypes.Long, 254 => DtaTypes.Float, 255 => DtaTypes.Double, _ => code },
        _ => code switch { 'b' => DtaTypes.Byte, 'i' => DtaTypes.Int, 'l' => DtaTypes.Long, 'f' => DtaTypes.Float, 'd' => DtaTypes.Double, _ => code - 127 },
    };
}
