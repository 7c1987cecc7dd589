using Dias.Asta.StatFiles;

namespace Dias.Asta.Tests.StatFiles;

/// <param name="Name">The variable's name.</param>
/// <param name="Label">Its label.</param>
/// <param name="Format">As the reading program spells it.</param>
/// <param name="ValueLabels">Sorted by value.</param>
/// <param name="Missing">The user's missing codes; a single one has the same value at both ends.</param>
internal sealed record StatColumn(string Name, string Label, string Format, IReadOnlyList<ValueLabel> ValueLabels,
    IReadOnlyList<(StatValue Low, StatValue High)> Missing)
{
    public IReadOnlyList<ValueLabel> ValueLabels { get; init; } =
        [.. ValueLabels.OrderBy(label => label.Value.Number).ThenBy(label => label.Value.ToString(), StringComparer.Ordinal)];

    public override string ToString() =>
        $"{Name} '{Label}' [{string.Join(", ", ValueLabels.Select(label => $"{label.Value}={label.Label}"))}] missing [{string.Join(", ", Missing)}]";
}

/// <summary>A whole statistics file as one program reads it. Dates are the numbers that the file stores.</summary>
internal sealed record StatTable(IReadOnlyList<StatColumn> Columns, IReadOnlyList<StatValue[]> Rows)
{
    /// <summary>As Dias reads it.</summary>
    public static StatTable Read(string path, StatReadOptions? options = null)
    {
        using var reader = StatFile.Open(path, options);
        return Read(reader);
    }

    public static StatTable Read(StatReader reader)
    {
        var rows = new List<StatValue[]>();
        while (reader.Read())
            rows.Add([.. reader.Variables.Select((_, column) => reader[column])]);
        return new([.. reader.Variables.Select(variable =>
            new StatColumn(variable.Name, variable.Label, variable.Format, variable.ValueLabels, MissingOf(variable)))], rows);
    }

    public IEnumerable<StatValue> this[string name] => Rows.Select(row => row[Columns.Index().Single(column => column.Item.Name == name).Index]);

    /// <summary>Asserts the same names, labels, missing codes and values. Formats are spelt too differently to compare.</summary>
    public void AssertSameAs(StatTable expected)
    {
        Assert.Equal(expected.Columns.Select(column => column.ToString()), Columns.Select(column => column.ToString()));
        Assert.Equal(expected.Rows.Count, Rows.Count);
        foreach (var (number, (theirs, ours)) in expected.Rows.Zip(Rows).Index())
        {
            if (Enumerable.Range(0, ours.Length).FirstOrDefault(i => ours[i] != theirs[i], -1) is >= 0 and var column)
                Assert.Fail($"Row {number + 1} of {Columns[column].Name} should be '{theirs[column]}', but is '{ours[column]}'.");
        }
    }

    private static List<(StatValue, StatValue)> MissingOf(StatVariable variable) =>
        [
            .. variable.MissingRange is var (low, high) ? [(StatValue.Of(low), StatValue.Of(high))] : Array.Empty<(StatValue, StatValue)>(),
            .. variable.MissingValues.Select(value => (value, value)),
        ];
}
