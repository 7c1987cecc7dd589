using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Dias.Asta.StatFiles;

namespace Dias.Asta;

/// <summary>Spells the values of a statistics file's variable as one of Schedule 9's types.</summary>
/// <param name="Source">The variable.</param>
/// <param name="Type">A date or timestamp can also be text, and a time a decimal number of seconds.</param>
/// <param name="Program">Decides how special codes are spelled.</param>
internal sealed record StatSpelling(StatVariable Source, DataType Type, StatProgram Program)
{
    /// <summary>The letter that stands for SAS's <c>._</c>. Without one, it is plain missing.</summary>
    public char? Underscore { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TextRow row, StatReader reader, int column)
    {
        if (Source.IsText)
        {
            var text = reader.Text(column);
            row.Commit(Encoding.UTF8.GetBytes(text, row.Reserve(Encoding.UTF8.GetMaxByteCount(text.Length))));
        }
        else
        {
            Add(row, reader.Number(column), reader.Special(column));
        }
    }

    /// <summary>A label's or missing code's value, spelled as it is in the rows.</summary>
    public string Spell(StatValue value)
    {
        if (value.Text is { } text)
            return Type == DataType.Text ? text : Spelling.Canonical(Type, text);
        var row = new TextRow();
        Add(row, value.Number, value.Special);
        return row.Text(0);
    }

    /// <summary>A time as its number of seconds, whatever unit the program counts in. Any other number stays as it is.</summary>
    public double Plain(double number) => Source is { Kind: VariableKind.Time, Scale: { } scale } ? number / scale.FromTime(TimeSpan.FromSeconds(1)) : number;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(TextRow row, double number, char special)
    {
        if ((special == '_' ? Underscore : special) is { } letter and not '\0')
            row.Add(Program == StatProgram.Sas ? $"{char.ToUpperInvariant(letter)}" : $".{letter}");
        else if (!double.IsFinite(number))
            row.Commit(0);
        else if (Type.IsNumeric() || Source.Scale is not { } scale || !scale.TryToDateTime(number, out var moment))
            Numbers.Add(row, Plain(number));
        else if (Type == DataType.Time && scale.TryToTime(number, out var time))
            AddMoment(row, DateTime.MinValue + time, DataType.Time);
        else
            AddMoment(row, moment, Type == DataType.Text && Source.Kind == VariableKind.Date && moment.TimeOfDay == default ? DataType.Date : Type);
    }

    private static void AddMoment(TextRow row, DateTime moment, DataType shape)
    {
        // The round-trip format is CCYY-MM-DDThh:mm:ss.fffffff.
        Span<byte> text = stackalloc byte[33];
        moment.TryFormat(text, out _, "O", CultureInfo.InvariantCulture);
        row.Add(shape switch { DataType.Date => text[..10], DataType.Time => text[11..19], _ => Spelling.WithoutTrailingZeros(text[..26]) });
    }
}
