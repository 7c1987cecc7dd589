using System.Collections;

namespace Dias.Packages;

/// <summary>
/// Collects findings from any thread. Past <see cref="MostOfOneKind"/> findings of one code and level it only counts,
/// and says so in a last finding, so that a fault in each of a million files cannot exhaust memory.
/// </summary>
public sealed class FindingList : IEnumerable<Finding>
{
    public const int MostOfOneKind = 10_000;

    private readonly List<Finding> _findings = [];
    private readonly Dictionary<(string Code, FindingLevel Level), long> _counts = [];
    private readonly Lock _lock = new();

    public bool HasErrors { get; private set; }

    public bool HasFatal { get; private set; }

    public void Add(Finding finding)
    {
        lock (_lock)
        {
            var kind = (finding.Code, finding.Level);
            if ((_counts[kind] = _counts.GetValueOrDefault(kind) + Math.Max(1, finding.StandsFor)) <= MostOfOneKind)
                _findings.Add(finding);
            HasErrors |= finding.Level == FindingLevel.Error;
            HasFatal |= finding.IsFatal;
        }
    }

    public void AddRange(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
            Add(finding);
    }

    public IEnumerator<Finding> GetEnumerator()
    {
        lock (_lock)
        {
            var unlisted = _counts.Where(count => count.Value > MostOfOneKind).Select(count => new Finding(
                count.Key.Code, count.Key.Level, "", $"{count.Value - MostOfOneKind} more findings of this kind are not listed.")
            {
                StandsFor = count.Value - MostOfOneKind,
            });
            return _findings.Concat(unlisted).ToList().GetEnumerator();
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
