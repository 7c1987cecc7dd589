namespace Dias.Asta.StatFiles;

/// <summary>Storage types as format 117 and later number them. 1 to <see cref="LongestFixedText"/> is a text of that many bytes.</summary>
internal static class DtaTypes
{
    public const int LongestFixedText = 2045;
    public const int LongText = 32768;
    public const int Double = 65526;
    public const int Float = 65527;
    public const int Long = 65528;
    public const int Int = 65529;
    public const int Byte = 65530;

    /// <summary>Marks a long text that is not binary, and so ends in a NUL.</summary>
    public const int TerminatedText = 130;

    /// <summary>Each type's highest values mean missing: first the plain one, then .a to .z.</summary>
    public const int LongMissing = 2147483621;
    public const long DoubleMissingBits = 0x7FE0_0000_0000_0000;
    public const int DoubleMissingShift = 40;

    /// <summary>In bytes; 0 for a number that is no type.</summary>
    public static int Size(int type) => type switch
    {
        Byte => 1,
        Int => 2,
        Long or Float => 4,
        Double or LongText => 8,
        <= LongestFixedText => type,
        _ => 0,
    };

    /// <summary>The missing value that lies <paramref name="steps"/> above the plain one.</summary>
    public static StatValue Missing(long steps) => steps is >= 1 and <= 26 ? StatValue.SpecialMissing((char)('a' + steps - 1)) : StatValue.Missing;

    public static int Steps(char special) => special - 'a' + 1;
}
