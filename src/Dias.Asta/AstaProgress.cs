namespace Dias.Asta;

/// <summary>How far a test or conversion has come. It may be reported from any thread.</summary>
/// <param name="Step">What is being done.</param>
/// <param name="Table">To which table.</param>
/// <param name="Rows">How many of its rows are done.</param>
public sealed record AstaProgress(string Step, string? Table = null, long Rows = 0)
{
    public override string ToString() => $"{Step} {Table}".TrimEnd() + (Rows > 0 ? $": {Rows} rows" : "");
}

/// <summary>Passes over rows, which report their progress and can be cancelled.</summary>
internal sealed class RowPasses(IProgress<AstaProgress>? progress, CancellationToken cancellation)
{
    private const int RowsBetweenReports = 250_000;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The rows, read on another core. Each holds until the next is taken.</summary>
    public IEnumerable<TextRow> Over(StudyData data, string step)
    {
        progress?.Report(new AstaProgress(step, data.Table.Name));
        using var rows = new ReadAhead(data.OpenRows, cancellation);
        for (var count = 1L; rows.Next() is { } row; count++)
        {
            yield return row;
            if (count % RowsBetweenReports == 0)
                progress?.Report(new AstaProgress(step, data.Table.Name, count));
        }
    }
}
