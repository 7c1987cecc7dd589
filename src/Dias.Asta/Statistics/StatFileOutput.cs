using System.Runtime.CompilerServices;
using Dias.Asta.StatFiles;

namespace Dias.Asta;

/// <summary>Writes canonical rows as a <c>.sav</c> or <c>.dta</c> file.</summary>
internal sealed class StatFileOutput : IDisposable
{
    private readonly StatWriter _writer;
    private readonly DataType[] _types;

    public StatFileOutput(Stream stream, DipFormat format, StudyTable table)
    {
        var variables = table.Variables.Select(VariableOf).ToList();
        _writer = format == DipFormat.Spss ? StatFile.CreateSav(stream, variables, table.Description) : StatFile.CreateDta(stream, variables, table.Description);
        _types = [.. table.Variables.Select(variable => variable.Type)];
    }

    /// <summary>Whether a statistics program can attach a label or a missing code to this code.</summary>
    public static bool CanHold(StudyVariable variable, string code) =>
        !variable.Type.IsTemporal() && Spelling.Allows(variable.Type == DataType.Text ? DataType.Text : DataType.Decimal, code);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TextRow row)
    {
        for (var i = 0; i < _types.Length; i++)
        {
            var value = row[i];
            if (_types[i] == DataType.Text)
                _writer.WriteUtf8(value);
            else if (value.IsEmpty)
                _writer.WriteMissing();
            else if (_types[i] == DataType.Date)
                _writer.WriteDate(TimeSpelling.DateOf(value));
            else if (_types[i] == DataType.Time)
                _writer.WriteTime(TimeSpelling.TimeOf(value));
            else if (_types[i] == DataType.Timestamp)
                _writer.WriteTimestamp(TimeSpelling.MomentOf(value));
            else if (Spelling.IsSpecialCode(value))
                _writer.WriteSpecial((char)value[^1]);
            else
                _writer.WriteNumber(Numbers.ToDouble(value));
        }
        _writer.EndRow();
    }

    /// <returns>What the format could not hold.</returns>
    public IReadOnlyList<StatLoss> Finish()
    {
        _writer.Finish();
        return _writer.Losses;
    }

    public void Dispose() => _writer.Dispose();

    private static StatVariable VariableOf(StudyVariable variable)
    {
        StatValue ValueOf(string code) =>
            variable.Type == DataType.Text ? StatValue.Of(code)
            : Spelling.IsSpecialCode(code) ? StatValue.SpecialMissing(code[^1])
            : StatValue.Of(Numbers.ToDouble(code));
        var kind = variable.Type switch
        {
            DataType.Text => VariableKind.Text,
            DataType.Date => VariableKind.Date,
            DataType.Time => VariableKind.Time,
            DataType.Timestamp => VariableKind.Timestamp,
            _ => VariableKind.Number,
        };
        return new StatVariable(variable.Name, kind)
        {
            Label = variable.Description,
            Width = (int)variable.Notation.Width,
            Decimals = variable.Notation.Decimals,
            ValueLabels = [.. variable.Codes.Where(code => CanHold(variable, code.Code)).Select(code => new ValueLabel(ValueOf(code.Code), code.Label))],
            MissingValues = [.. variable.UserCodes.Where(code => CanHold(variable, code)).Select(ValueOf)],
            MissingRange = variable.MissingRange,
        };
    }
}
