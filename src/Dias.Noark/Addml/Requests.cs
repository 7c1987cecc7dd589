namespace Dias.Noark;

/// <summary>The tests that a description asks for on one file. What is asked of a file or record type holds for all below it.</summary>
internal sealed class Requests
{
    private readonly HashSet<(Test Test, RecordDefinition? Record, Field? Field)> _asked = [];

    public void Add(Test test, RecordDefinition? record, Field? field) => _asked.Add((test, record, field));

    public IEnumerable<Test> Tests => _asked.Select(asked => asked.Test).Distinct();

    public bool Has(Test test) => _asked.Any(asked => asked.Test == test);

    public bool Has(Test test, RecordDefinition record) => _asked.Any(asked => asked.Test == test && (asked.Record ?? record) == record);

    public bool Has(Test test, RecordDefinition record, Field field) =>
        Names(test, record, field) || _asked.Contains((test, record, null)) || _asked.Contains((test, null, null));

    /// <summary>Whether it is asked of this very field.</summary>
    public bool Names(Test test, RecordDefinition record, Field field) => _asked.Contains((test, record, field));
}
