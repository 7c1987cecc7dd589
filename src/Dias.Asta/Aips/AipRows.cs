using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Dias.Asta;

/// <summary>Some columns of an AIP's table, with canonical values. Text stays exactly as it is.</summary>
/// <param name="source">The table's rows. They are disposed of with this.</param>
/// <param name="columns">Where each variable lies in them, and its type.</param>
/// <param name="unfit">Told the place of a variable each time that it has a value which its type does not allow. That value is passed on as it is.</param>
internal sealed partial class AipRows(IRowSource source, (int Index, DataType Type)[] columns, Action<int> unfit) : IRowSource
{
    private readonly TextRow _row = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TextRow? Next()
    {
        if (source.Next() is not { } written)
            return null;
        _row.Clear();
        for (var i = 0; i < columns.Length; i++)
        {
            var (index, type) = columns[i];
            if (type == DataType.Text)
                _row.Add(written[index]);
            else if ((_row.AddCanonical(type, written[index]) & Traits.Invalid) != 0)
                RespellLast(type, written.Text(index).Trim());
        }
        return _row;
    }

    public void Dispose() => source.Dispose();

    [GeneratedRegex(@"\APT(?:(?<h>[0-9]{1,2})H)?(?:(?<m>[0-9]{1,2})M)?(?:(?<s>[0-9]{1,2})S)?\z")]
    private static partial Regex Duration();

    /// <summary>The further spellings that XML Schema allows, and that AIPs under order 1007 use.</summary>
    private static string FromXmlSchema(DataType type, string value) => type switch
    {
        DataType.Decimal => Numbers.WithoutExponent(value.Length > 1 ? value.TrimEnd('.') : value),
        DataType.Time when Duration().Match(value) is { Success: true } parts =>
            string.Join(':', "hms".Select(unit => parts.Groups[$"{unit}"].Value.PadLeft(2, '0'))),
        DataType.Time or DataType.Timestamp => Numbers.Shortest(value),
        _ => value,
    };

    private void RespellLast(DataType type, string value)
    {
        _row.RemoveLast();
        var respelled = FromXmlSchema(type, value);
        var fits = Spelling.Allows(type, respelled);
        if (!fits)
            unfit(_row.Count);
        _row.Add(fits ? Spelling.Canonical(type, respelled) : value);
    }
}
