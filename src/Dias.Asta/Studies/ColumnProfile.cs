using System.Runtime.CompilerServices;
using System.Text;

namespace Dias.Asta;

/// <summary>What the canonical values of one variable need of a type. Widths come from here, never from a notation alone.</summary>
internal sealed class ColumnProfile(DataType type)
{
    private ulong _specialCodes;

    public bool HasEmpty { get; private set; }

    public int MostBytes { get; private set; }

    /// <summary>In UTF-16 units, as SQL counts.</summary>
    public int MostCharacters { get; private set; }

    /// <summary>Characters before the mark, with the sign.</summary>
    public int MostWholeDigits { get; private set; }

    /// <summary>As <see cref="MostWholeDigits"/>, of the negative numbers alone.</summary>
    public int MostNegativeDigits { get; private set; }

    /// <summary>Digits after the mark, of a number or of a second.</summary>
    public int MostDecimals { get; private set; }

    public bool HasSpecialCodes => _specialCodes != 0;

    public IEnumerable<string> SpecialCodes =>
        Enumerable.Range(0, 52).Where(bit => (_specialCodes >> bit & 1) != 0).Select(bit => bit < 26 ? $"{(char)('A' + bit)}" : $".{(char)('a' + bit - 26)}");

    /// <summary>
    /// The declared notation in another family, widened until it holds every value. A declared size above <paramref name="largest"/> is passed
    /// over.
    /// </summary>
    public Notation Fit(Notation declared, NotationFamily family, int largest)
    {
        var decimals = declared.Type is DataType.Decimal or DataType.Timestamp ? Math.Max(declared.Decimals <= largest ? declared.Decimals : 0, MostDecimals) : 0;
        if (declared.Type == DataType.Timestamp)
            decimals = Math.Min(decimals, TimeSpelling.MostFractionDigits);
        var needed = declared.Type.IsNumeric() ? Math.Max(MostWholeDigits, 1) + (decimals > 0 ? decimals + 1 : 0) : Math.Max(MostBytes, 1);
        return Notation.Of(family, declared.Type, Math.Max(needed, declared.Width <= largest ? declared.Width : 0), decimals);
    }

    /// <summary>A profile for each variable, which has seen that variable's codes.</summary>
    public static ColumnProfile[] For(StudyTable table) => [.. table.Variables.Select(variable =>
    {
        var profile = new ColumnProfile(variable.Type);
        foreach (var code in variable.Codes.Select(code => code.Code).Concat(variable.UserCodes).Where(code => code.Length > 0))
            profile.Add(Encoding.UTF8.GetBytes(code));
        return profile;
    })];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ColumnProfile[] profiles, TextRow row)
    {
        for (var i = 0; i < profiles.Length; i++)
            profiles[i].Add(row[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> value)
    {
        if (value.IsEmpty)
        {
            HasEmpty = true;
            return;
        }
        if (value.Length > MostCharacters)
        {
            MostBytes = Math.Max(MostBytes, value.Length);
            MostCharacters = Math.Max(MostCharacters, Encoding.UTF8.GetCharCount(value));
        }
        if (type == DataType.Integer && value.Length <= MostWholeDigits && value[0] is >= (byte)'0' and <= (byte)'9')
            return;
        if (type.IsNumeric())
            AddNumber(value);
        else if (type == DataType.Timestamp)
            MostDecimals = Math.Max(MostDecimals, value.Length - 20);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNumber(ReadOnlySpan<byte> value)
    {
        if (Spelling.IsSpecialCode(value))
        {
            _specialCodes |= 1UL << (value.Length == 1 ? value[0] - 'A' : value[1] - 'a' + 26);
            return;
        }
        var whole = type == DataType.Decimal && value.IndexOf((byte)'.') is >= 0 and var mark ? mark : value.Length;
        MostWholeDigits = Math.Max(MostWholeDigits, whole);
        MostDecimals = Math.Max(MostDecimals, value.Length - whole - 1);
        if (value[0] == '-')
            MostNegativeDigits = Math.Max(MostNegativeDigits, whole);
    }
}
