using Dias.Asta.StatFiles;

namespace Dias.Asta;

/// <summary>Looks at all values of a statistics file's variable, and chooses the type of Schedule 9 that holds them.</summary>
internal sealed class StatSurvey
{
    private readonly StatVariable _variable;
    private readonly HashSet<char> _specials = [];
    private bool _needsDecimal, _hasTimeOfDay, _outOfRange;
    private long _infinite, _rounded;

    public StatSurvey(StatVariable variable)
    {
        _variable = variable;
        foreach (var value in variable.ValueLabels.Select(label => label.Value).Concat(variable.MissingValues))
            Add(value.Number, value.Special);
    }

    private bool HasCodes => _specials.Count > 0 || _variable.ValueLabels.Count > 0 || _variable.MissingValues.Count > 0 || _variable.MissingRange is not null;

    public void Add(double number, char special)
    {
        if (special != '\0')
            _specials.Add(special);
        else if (!double.IsFinite(number))
            _infinite += double.IsNaN(number) ? 0 : 1;
        else if (_variable.Scale is not { } scale)
            _needsDecimal |= !double.IsInteger(number) || number is < int.MinValue or > int.MaxValue;
        else if (_variable.Kind == VariableKind.Time)
            _outOfRange |= !scale.TryToTime(number, out var time) || !IsWholeSecondOfDay(time);
        else
            AddMoment(scale, number);
    }

    /// <param name="program">Whose file it is.</param>
    /// <param name="declare">Told the kind and the description of each departure from the file.</param>
    public StatSpelling Decide(StatProgram program, Action<string, string> declare)
    {
        var column = new StatSpelling(_variable, TypeOf(declare), program);
        if (_infinite > 0)
            declare("value", $"{_infinite} infinite values have no spelling, and are written as missing.");
        if (_rounded > 0)
            declare("value", $"{_rounded} values are rounded to whole microseconds.");
        if (!_specials.Contains('_'))
            return column;
        var free = "zyxwvutsrqponmlkjihgfedcba".Except(_specials).Cast<char?>().FirstOrDefault();
        var spelling = free is { } letter ? $"{char.ToUpperInvariant(letter)}" : "plain missing, since all letters are in use";
        declare("missing", $"The special code ._ has no spelling, and is written as {spelling}.");
        return column with { Underscore = free };
    }

    private static bool IsWholeSecondOfDay(TimeSpan time) => time.Ticks is >= 0 and < TimeSpan.TicksPerDay && time.Ticks % TimeSpan.TicksPerSecond == 0;

    private void AddMoment(TimeScale scale, double number)
    {
        if (!scale.TryToDateTime(number, out var moment))
        {
            _outOfRange = true;
            return;
        }
        _hasTimeOfDay |= moment.TimeOfDay != default;
        if (scale.FromDateTime(moment) != number)
            _rounded++;
    }

    private DataType TypeOf(Action<string, string> declare)
    {
        DataType Changed(DataType type, string message)
        {
            declare("type", message);
            return type;
        }
        return _variable.Kind switch
        {
            VariableKind.Text => DataType.Text,
            VariableKind.Number => _needsDecimal || _variable.Decimals > 0 ? DataType.Decimal : DataType.Integer,
            VariableKind.Time when _outOfRange || HasCodes =>
                Changed(DataType.Decimal, "A time is whole seconds within one day, and has no codes. The variable is written as a number of seconds."),
            VariableKind.Time => DataType.Time,
            _ when _outOfRange || HasCodes =>
                Changed(DataType.Text, "A date lies in the years 1 to 9999, and has no codes. The variable is written as text, with its dates in ISO 8601."),
            VariableKind.Date when _hasTimeOfDay => Changed(DataType.Timestamp, "Its dates have a time of day, so the variable is written as a timestamp."),
            VariableKind.Date => DataType.Date,
            _ => DataType.Timestamp,
        };
    }
}
