namespace Dias.Asta;

public enum TableRole
{
    /// <summary>Becomes a data set.</summary>
    Main,

    /// <summary>Gives value labels to the columns that refer to it.</summary>
    Codes,
    LeftOut,
}

/// <summary>What becomes of one of an AIP's tables in a DIP. <see cref="Styx.Propose"/> gives one for each.</summary>
/// <param name="Name">The table's, without quotes.</param>
/// <param name="Role">What it becomes.</param>
/// <param name="Columns">Those that a main table keeps.</param>
public sealed record TableChoice(string Name, TableRole Role, IReadOnlyList<string> Columns)
{
    /// <summary>If it is a code table, the column with the codes.</summary>
    public string? CodeColumn { get; init; }

    /// <summary>If it is a code table, the column that explains them.</summary>
    public string? LabelColumn { get; init; }

    /// <summary>For information.</summary>
    public long Rows { get; init; }
}
