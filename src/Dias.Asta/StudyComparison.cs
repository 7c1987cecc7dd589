using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Each of the two is a statistics file, a SIP, an AIP or a DIP.</summary>
public sealed record ComparisonRequest(string A, string B)
{
    /// <summary>Compare only this table of a package. By default all, or the one that fits a statistics file best.</summary>
    public string? Table { get; init; }

    /// <summary>Answers to what the first of the two that is a statistics file leaves open.</summary>
    public StatReadOptions? Reading { get; init; }
}

/// <param name="Findings">An error is a real difference. A warning is one that a stated rule of conversion explains.</param>
/// <param name="Tables">How many were compared.</param>
/// <param name="Values">How many were compared.</param>
public sealed record ComparisonResult(IReadOnlyList<Finding> Findings, int Tables, long Values)
{
    /// <summary><c>same</c>, <c>equivalent</c> or <c>different</c>.</summary>
    public string Outcome => Findings.Verdict() switch { Verdict.Valid => "same", Verdict.ValidWithWarnings => "equivalent", _ => "different" };
}

/// <summary>Compares two forms of a study by values, labels and missing codes.</summary>
public static class StudyComparison
{
    /// <exception cref="BadPackageException">One of them cannot be read.</exception>
    public static ComparisonResult Run(ComparisonRequest request, IProgress<AstaProgress>? progress = null, CancellationToken cancellation = default)
    {
        using var a = new OpenStudy(request.A, request.Reading, cancellation);
        using var b = new OpenStudy(request.B, a.IsFile ? null : request.Reading, cancellation);
        var findings = new FindingList();
        findings.AddRange(a.Findings.Concat(b.Findings));
        var (first, second) = (a.Choose(request.Table, b, findings), b.Choose(request.Table, a, findings));
        var pairs = a.IsFile || b.IsFile || (first.Count, second.Count) == (1, 1) ? [(0, 0)] : Pairing.Of(NamesOf(first), NamesOf(second));
        var sides = a.Name == b.Name ? new Sides(request.A, request.B) : new Sides(a.Name, b.Name);
        findings.AddRange(Unpaired(first, pairs.Select(pair => pair.A), sides.A).Concat(Unpaired(second, pairs.Select(pair => pair.B), sides.B)));
        var comparer = new TableComparer(sides, findings, new RowPasses(progress, cancellation));
        foreach (var (x, y) in pairs)
            comparer.Compare(first[x], second[y]);
        return new ComparisonResult([.. findings], comparer.Tables, comparer.Values);
    }

    private static List<string> NamesOf(List<StudyData> tables) => tables.ConvertAll(data => SqlNames.Legal(data.Table.Name));

    private static IEnumerable<Finding> Unpaired(List<StudyData> tables, IEnumerable<int> paired, string side) => Enumerable.Range(0, tables.Count).Except(paired)
        .Select(index => Finding.Error("compare-table", tables[index].Place, $"Only {side} has the table {tables[index].Table.Name}."));
}
