namespace Dias.Asta;

/// <summary>Passes over rows, which report their progress and can be cancelled.</summary>
internal sealed class RowPasses(IProgress<AstaProgress>? progress, CancellationToken cancellation)
{
    private const int RowsBetweenReports = 250_000;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The rows, read on another core. Each holds until the next is taken.</summary>
    public IEnumerable<TextRow> Over(StudyData data, string step)
    {
        progress?.Report(new AstaProgress(step, data.Table.Name));
        using var rows = new RowsAhead(data.OpenRows, cancellation);
        for (var count = 1L; rows.Next() is { } row; count++)
        {
            yield return row;
            if (count % RowsBetweenReports == 0)
                progress?.Report(new AstaProgress(step, data.Table.Name, count));
        }
    }
}
