using System.Text;

namespace Dias.Asta;

/// <summary>Counts the values of a table that change in form, and keeps the first few of each variable.</summary>
internal sealed class ReformatTally(StudyTable table)
{
    private const int MostExamples = 10;

    private readonly long[] _counts = new long[table.Variables.Count];
    private readonly List<ChangedValue>[] _examples = [.. table.Variables.Select(_ => new List<ChangedValue>())];

    public void Add(long row, int column, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        if (_counts[column]++ < MostExamples)
            _examples[column].Add(new ChangedValue(row, Encoding.UTF8.GetString(before), Encoding.UTF8.GetString(after)));
    }

    public List<ReformattedVariable> Variables() =>
        [.. table.Variables.Select((variable, index) => new ReformattedVariable(variable.Name, _counts[index], _examples[index]))
            .Where(variable => variable.Count > 0)];
}
