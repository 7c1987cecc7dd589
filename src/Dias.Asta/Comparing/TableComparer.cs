using Dias.Packages;

namespace Dias.Asta;

/// <summary>Compares tables by their variables, labels, missing codes and values.</summary>
internal sealed class TableComparer(Sides sides, FindingList findings, RowPasses passes)
{
    /// <summary>How many tables have been compared.</summary>
    public int Tables { get; private set; }

    /// <summary>How many values have been compared.</summary>
    public long Values { get; private set; }

    public void Compare(StudyData a, StudyData b)
    {
        var (first, second) = (a.Table.Variables, b.Table.Variables);
        var pairs = Pairing.Of([.. first.Select(variable => variable.Name)], [.. second.Select(variable => variable.Name)]);
        ReportUnpaired(a, pairs.Select(pair => pair.A), sides.A);
        ReportUnpaired(b, pairs.Select(pair => pair.B), sides.B);
        foreach (var (x, y) in pairs)
            new LabelComparer(first[x], second[y], a.HoldsDoubles || b.HoldsDoubles, new Differences(sides, b.Place, first[x].Name, findings)).Compare();
        using var values = new ValueComparer(a, b, pairs, sides, findings, passes.Cancellation);
        foreach (var row in passes.Over(a, "Comparing"))
            values.Take(row);
        Values += values.Finish();
        Tables++;
    }

    private void ReportUnpaired(StudyData data, IEnumerable<int> paired, string side)
    {
        foreach (var index in Enumerable.Range(0, data.Table.Variables.Count).Except(paired))
            new Differences(sides, data.Place, data.Table.Variables[index].Name, findings).Real("variable", $"Only {side} has this variable.");
    }
}
