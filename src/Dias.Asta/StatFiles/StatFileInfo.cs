namespace Dias.Asta.StatFiles;

public enum StatProgram
{
    Spss,
    Stata,
    Sas,

    /// <summary>Delimited text, from any program.</summary>
    Csv,
}

/// <summary>What a statistics file says of itself.</summary>
/// <param name="Program">Whose format it is.</param>
/// <param name="Format">The format's usual extension: sav, zsav, por, dta, sas7bdat, xpt or csv.</param>
public sealed record StatFileInfo(StatProgram Program, string Format)
{
    public string? Version { get; init; }

    /// <summary>The data set's own description. Empty if there is none.</summary>
    public string Label { get; init; } = "";

    /// <summary>The name of the character encoding that text is read with.</summary>
    public string Encoding { get; init; } = "";

    /// <summary>bytecode, zlib, rle or rdc. Null if the rows are not compressed.</summary>
    public string? Compression { get; init; }

    /// <summary>Null where the format does not say, and the rows must be read to be counted.</summary>
    public long? Rows { get; init; }

    /// <summary>SPSS's documents and Stata's notes.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The variable that SPSS weights cases by.</summary>
    public string? Weight { get; init; }
}
