namespace Dias.Asta.StatFiles;

public enum DateOrder
{
    DayMonthYear,
    MonthDayYear,

    /// <summary>A date that starts with its year shows that itself, so as an option this settles nothing.</summary>
    YearMonthDay,
}

/// <summary>Answers to what a file leaves open. Whatever is null is found out from the file.</summary>
public sealed record StatReadOptions
{
    /// <summary>The name or number of a code page. It overrides what the file declares.</summary>
    public string? Encoding { get; init; }

    /// <summary>The path of a SAS catalogue with value labels. By default NAME.sas7bcat or formats.sas7bcat beside the file.</summary>
    public string? Catalog { get; init; }

    /// <summary>The data set to read from a SAS transport file that holds several.</summary>
    public string? Member { get; init; }

    /// <summary>CSV: what stands between fields.</summary>
    public char? Separator { get; init; }

    /// <summary>CSV: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>CSV: how to read a date such as 03/04/2020.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>CSV: the line that names the columns, counted from 1. With 0 there is none, and the columns are named v1, v2 and so on.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>CSV: columns to keep as text, whatever they look like.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];
}
