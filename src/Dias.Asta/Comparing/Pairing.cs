using System.Text;
using System.Text.RegularExpressions;

namespace Dias.Asta;

/// <summary>Pairs variables or tables by name, and those that a format has renamed by their place.</summary>
internal static partial class Pairing
{
    /// <summary>No format cuts a name to fewer letters and digits than this.</summary>
    private const int ShortestCut = 12;

    public static List<(int A, int B)> Of(IReadOnlyList<string> a, IReadOnlyList<string> b)
    {
        var unpaired = b.Index().GroupBy(pair => pair.Item).ToDictionary(same => same.Key, same => new Queue<int>(same.Select(pair => pair.Index)));
        var pairs = new SortedDictionary<int, int>();
        foreach (var (index, name) in a.Index())
        {
            if (unpaired.TryGetValue(name, out var places) && places.TryDequeue(out var place))
                pairs[index] = place;
        }
        foreach (var index in unpaired.Values.SelectMany(places => places).Where(index => index < a.Count && LooksRenamed(a[index], b[index])))
            pairs.TryAdd(index, index);
        return [.. pairs.Select(pair => (pair.Key, pair.Value))];
    }

    public static bool LooksRenamed(string a, string b) => Stems(a).Any(x => Stems(b).Any(y => x == y || IsCut(x, y) || IsCut(y, x)));

    private static bool IsCut(string cut, string whole) => cut.Length >= ShortestCut && whole.StartsWith(cut, StringComparison.Ordinal);

    /// <summary>A name's letters and digits, with and without a number that was added to make it unique.</summary>
    private static IEnumerable<string> Stems(string name) => new[] { name, AddedNumber().Replace(name, "") }
        .Select(form => string.Concat(SqlNames.Legal(form).EnumerateRunes().Where(Rune.IsLetterOrDigit)).ToUpperInvariant().TrimStart('V'));

    [GeneratedRegex(@"_[0-9]+\z")]
    private static partial Regex AddedNumber();
}
