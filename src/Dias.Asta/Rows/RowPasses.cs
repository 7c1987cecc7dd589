namespace Dias.Asta;

/// <summary>Passes over rows, which report their progress and can be cancelled.</summary>
internal sealed class RowPasses(IProgress<AstaProgress>? progress, CancellationToken cancellation)
{
    private const int RowsBetweenReports = 250_000;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The rows, read on another core. Each holds until the next is taken.</summary>
    public IEnumerable<TextRow> Over(StudyData data, string step) => Pass(data, step, () => Ahead(data.OpenRows));

    /// <summary>As <see cref="Over"/>, but read on this thread, for when the other core has work of its own.</summary>
    public IEnumerable<TextRow> OverHere(StudyData data, string step) => Pass(data, step, data.OpenRows);

    public IRowSource Ahead(Func<IRowSource> open) => new RowsAhead(open, cancellation);

    /// <summary>For passes that run beside these, and leave the reporting to them.</summary>
    public RowPasses Silent() => new(null, cancellation);

    private IEnumerable<TextRow> Pass(StudyData data, string step, Func<IRowSource> open)
    {
        progress?.Report(new AstaProgress(step, data.Table.Name));
        using var rows = open();
        for (var count = 1L; rows.Next() is { } row; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row;
            if (count % RowsBetweenReports == 0)
                progress?.Report(new AstaProgress(step, data.Table.Name, count));
        }
    }
}
