namespace Dias.Asta;

/// <summary>How far a test or conversion has come. It may be reported from any thread.</summary>
/// <param name="Step">What is being done.</param>
/// <param name="Table">To which table.</param>
/// <param name="Rows">How many of its rows are done.</param>
public sealed record AstaProgress(string Step, string? Table = null, long Rows = 0)
{
    public override string ToString() => $"{Step} {Table}".TrimEnd() + (Rows > 0 ? $": {Rows} rows" : "");
}
