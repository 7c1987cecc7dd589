using Dias.Packages;

namespace Dias.Asta;

/// <summary>A value that changed in form.</summary>
/// <param name="Row">Counted from 1, without the header.</param>
/// <param name="Before">As it was written.</param>
/// <param name="After">As it is now.</param>
public sealed record ChangedValue(long Row, string Before, string After);

/// <summary>The values of one variable that changed in form, with the first ten of them.</summary>
public sealed record ReformattedVariable(string Variable, long Count, IReadOnlyList<ChangedValue> Examples);

/// <param name="Name">Without quotes.</param>
/// <param name="Folder">The name of its folder in what was made.</param>
/// <param name="Variables">How many it has.</param>
/// <param name="Rows">How many it has.</param>
public sealed record ConvertedTable(string Name, string Folder, int Variables, long Rows)
{
    public bool IsCodeTable { get; init; }

    public IReadOnlyList<ReformattedVariable> Reformatted { get; init; } = [];
}

/// <summary>What Hybris, Athena or Styx did.</summary>
/// <param name="Package">The name of the package, such as <c>DIP.18999</c>.</param>
/// <param name="Findings">Errors say why nothing was made. The others declare all that differs from the source.</param>
public sealed record ConversionResult(string Package, IReadOnlyList<Finding> Findings)
{
    public bool Succeeded => Findings.Verdict() != Verdict.Invalid;

    /// <summary>What was made. Null after a failure, which leaves nothing behind.</summary>
    public string? Path { get; init; }

    /// <summary>The HTML report, in a folder beside the package.</summary>
    public string? ReportPath { get; init; }

    public IReadOnlyList<ConvertedTable> Tables { get; init; } = [];

    /// <summary>How many values the control read back and compared with the source.</summary>
    public long ValuesCompared { get; init; }

    /// <summary>What the producer must still do before a SIP can be delivered.</summary>
    public IReadOnlyList<string> StillNeeded { get; init; } = [];

    public long Rows => Tables.Where(table => !table.IsCodeTable).Sum(table => table.Rows);

    public long ReformattedValues => Tables.SelectMany(table => table.Reformatted).Sum(variable => variable.Count);
}
