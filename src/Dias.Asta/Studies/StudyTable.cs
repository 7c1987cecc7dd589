namespace Dias.Asta;

/// <summary>Variables of this table that hold the key of another, paired by position.</summary>
internal sealed record StudyReference(string Table, IReadOnlyList<string> Foreign, IReadOnlyList<string> Own);

/// <summary>One data set, as a statistics file, a SIP, an AIP and a DIP all have it.</summary>
internal sealed record StudyTable(string Name, IReadOnlyList<StudyVariable> Variables)
{
    public string Description { get; init; } = "";

    /// <summary>The program that the data come from.</summary>
    public string System { get; init; } = "";

    public IReadOnlyList<string> Key { get; init; } = [];

    public IReadOnlyList<StudyReference> References { get; init; } = [];

    public StudyVariable? Find(string name) => Variables.FirstOrDefault(variable => variable.Name == name);

    public int IndexOf(string name) => Variables.Index().FirstOrDefault(pair => pair.Item.Name == name, (-1, null!)).Index;
}

/// <summary>A table with its rows.</summary>
/// <param name="Table">Its codes are canonical.</param>
/// <param name="Place">Where the rows lie, for findings.</param>
/// <param name="OpenRows">Starts a new pass over the rows, whose values are canonical (see <see cref="Spelling"/>).</param>
internal sealed record StudyData(StudyTable Table, string Place, Func<IRowSource> OpenRows)
{
    /// <summary>The numbers are binary, as in a statistics file, and cannot hold every decimal.</summary>
    public bool HoldsDoubles { get; init; }

    public StudyData WithVariables(Func<StudyVariable, int, StudyVariable> change) =>
        this with { Table = Table with { Variables = [.. Table.Variables.Select(change)] } };
}
