using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Something that the target format cannot hold, and what was written instead.</summary>
/// <param name="Code">name, label, value-label, missing-codes, special-missing, number or text.</param>
/// <param name="Variable">The name that the caller gave; empty for the file as a whole.</param>
/// <param name="Message">What was done.</param>
/// <param name="Count">How many values or labels it was done to.</param>
public sealed record StatLoss(string Code, string Variable, string Message, long Count);

/// <summary>
/// Writes a statistics file in UTF-8, from <see cref="StatFile.CreateSav"/> or <see cref="StatFile.CreateDta"/>. For each row, write one value per variable in
/// order and call <see cref="EndRow"/>; then call <see cref="Finish"/>. What the format cannot hold goes to <see cref="Losses"/>.
/// </summary>
public abstract class StatWriter : IDisposable
{
    private readonly Dictionary<(string Code, int Column, string Message), long> _losses = [];
    private byte[] _utf8 = [];
    private int _column;

    private protected StatWriter(IReadOnlyList<StatVariable> variables)
    {
        ArgumentOutOfRangeException.ThrowIfZero(variables.Count);
        Variables = [.. variables];
    }

    /// <summary>The variables' names in the file, which differ where the format forbids the given one.</summary>
    public IReadOnlyList<string> Names { get; private protected set; } = [];

    public long Rows { get; private set; }

    /// <summary>Complete after <see cref="Finish"/>.</summary>
    public IReadOnlyList<StatLoss> Losses =>
        [.. _losses.Select(loss => new StatLoss(loss.Key.Code, loss.Key.Column < 0 ? "" : Variables[loss.Key.Column].Name, loss.Key.Message, loss.Value))];

    private protected StatVariable[] Variables { get; }

    /// <summary>NaN is the plain missing value. The number of a date or time counts on the variable's <see cref="StatVariable.Scale"/>.</summary>
    public void WriteNumber(double number)
    {
        var column = Next(isText: false);
        PutNumber(column, Rescaled(column, number));
    }

    /// <summary>The plain missing value, or an empty text.</summary>
    public void WriteMissing()
    {
        if (_column < Variables.Length && Variables[_column].IsText)
            WriteUtf8([]);
        else
            WriteNumber(double.NaN);
    }

    /// <param name="letter">As for <see cref="StatValue.SpecialMissing"/>.</param>
    public void WriteSpecial(char letter) => PutSpecial(Next(isText: false), StatValue.SpecialMissing(letter).Special);

    public void WriteDate(DateOnly date) => WriteTimestamp(date.ToDateTime(default));

    public void WriteTimestamp(DateTime moment)
    {
        var column = Next(isText: false);
        PutNumber(column, ScaleOf(Variables[column].Kind).FromDateTime(moment));
    }

    public void WriteTime(TimeSpan time)
    {
        var column = Next(isText: false);
        PutNumber(column, ScaleOf(Variables[column].Kind).FromTime(time));
    }

    /// <exception cref="ArgumentException">The text takes more bytes than the variable's <see cref="StatVariable.Width"/>.</exception>
    public void WriteText(ReadOnlySpan<char> text)
    {
        if (_utf8.Length < text.Length * 3)
            _utf8 = new byte[text.Length * 3];
        WriteUtf8(_utf8.AsSpan(0, Encoding.UTF8.GetBytes(text, _utf8)));
    }

    /// <inheritdoc cref="WriteText"/>
    public void WriteUtf8(ReadOnlySpan<byte> text)
    {
        var column = Next(isText: true);
        if (text.Length > Variables[column].Width)
            throw new ArgumentException($"A text of {text.Length} bytes does not fit {Variables[column].Name}, whose width is {Variables[column].Width}.",
                nameof(text));
        PutText(column, text);
    }

    public void Write(StatValue value)
    {
        if (value.Text is { } text)
            WriteText(text);
        else if (value.IsSpecial)
            WriteSpecial(value.Special);
        else if (value.IsNumber)
            WriteNumber(value.Number);
        else
            WriteMissing();
    }

    public void EndRow()
    {
        if (_column != Variables.Length)
            throw new InvalidOperationException($"Row {Rows + 1} has {_column} of {Variables.Length} values.");
        (_column, Rows) = (0, Rows + 1);
    }

    /// <summary>Completes the file, and leaves the stream open. Without this call the file is not whole.</summary>
    public void Finish()
    {
        if (_column != 0)
            throw new InvalidOperationException($"Row {Rows + 1} was not ended.");
        PutEnd();
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    private protected abstract TimeScale ScaleOf(VariableKind kind);

    private protected abstract void PutNumber(int column, double number);

    private protected abstract void PutSpecial(int column, char letter);

    private protected abstract void PutText(int column, ReadOnlySpan<byte> text);

    private protected abstract void PutEnd();

    private protected virtual void Close()
    {
    }

    /// <summary>Counts a loss. The column is -1 for the file as a whole.</summary>
    internal void Lose(string code, int column, string message) => _losses[(code, column, message)] = _losses.GetValueOrDefault((code, column, message)) + 1;

    /// <summary>A number on the variable's scale as one on the target's.</summary>
    internal double Rescaled(int column, double number)
    {
        var variable = Variables[column];
        if (variable.Scale is not { } from || variable.Kind == VariableKind.Number || !double.IsFinite(number) || from == ScaleOf(variable.Kind))
            return number;
        if (from.TryToDateTime(number, out var moment) && from.TryToTime(number, out var time))
            return variable.Kind == VariableKind.Time ? ScaleOf(variable.Kind).FromTime(time) : ScaleOf(variable.Kind).FromDateTime(moment);
        Lose("number", column, "A date outside the years 1 to 9999 was written as missing.");
        return double.NaN;
    }

    private int Next(bool isText) => _column < Variables.Length && Variables[_column].IsText == isText
        ? _column++
        : throw new InvalidOperationException($"Row {Rows + 1} has no place for {(isText ? "a text" : "a number")} as value {_column + 1}.");
}
