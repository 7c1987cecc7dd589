using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Which variable names a program takes, and how other names are made to fit.</summary>
internal sealed record NameRules(string Program, Func<Rune, bool> MayStart, Func<Rune, bool> MayFollow, Func<string, bool> Fits, Func<string, bool> IsReserved,
    StringComparer Comparer)
{
    private static readonly HashSet<string> SpssWords = new("ALL AND BY EQ GE GT LE LT NE NOT OR TO WITH".Split(' '), StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> StataWords =
        [.. "_all _b byte _coef _cons double float if in int long _n _N _pi _pred _rc _se _skip strL using with".Split(' ')];

    public static NameRules Spss { get; } = new(
        "SPSS",
        rune => Rune.IsLetter(rune) || rune.Value == '@',
        rune => Rune.IsLetterOrDigit(rune) || rune.Value is '_' or '.' or '@' or '#' or '$',
        name => Encoding.UTF8.GetByteCount(name) <= 64,
        name => SpssWords.Contains(name) || name.EndsWith('.'),
        StringComparer.OrdinalIgnoreCase);

    public static NameRules Stata { get; } = new(
        "Stata",
        rune => Rune.IsLetter(rune) || rune.Value == '_',
        rune => Rune.IsLetterOrDigit(rune) || rune.Value == '_',
        name => name.EnumerateRunes().Count() <= 32,
        name => StataWords.Contains(name) || (name is ['s', 't', 'r', _, ..] && name.Skip(3).All(char.IsAsciiDigit)),
        StringComparer.Ordinal);

    /// <summary>A legal name stays, the first time that it occurs. The others are changed as little as it takes, and reported.</summary>
    public string[] Apply(IReadOnlyList<StatVariable> variables, StatWriter writer)
    {
        var taken = new HashSet<string>(Comparer);
        var names = variables.Select(variable => variable.Name).ToArray();
        foreach (var column in Enumerable.Range(0, names.Length).Where(column => Legal(names[column], "") != names[column] || !taken.Add(names[column])).ToList())
        {
            names[column] = Unique(names[column], taken);
            writer.Lose("name", column, $"{Program} does not take the name, so the variable is called {names[column]}.");
        }
        return names;
    }

    /// <summary>A legal name like the given one, which is added to <paramref name="taken"/>.</summary>
    public string Unique(string name, HashSet<string> taken)
    {
        var unique = Legal(name, "");
        for (var number = 2; !taken.Add(unique); number++)
            unique = Legal(name, $"_{number}");
        return unique;
    }

    private string Legal(string name, string suffix)
    {
        var runes = name.EnumerateRunes().Take(64).Select(rune => MayFollow(rune) ? rune : new Rune('_')).ToList();
        if (runes.Count == 0 || !MayStart(runes[0]))
            runes.Insert(0, new Rune('v'));
        for (; ; runes.RemoveAt(runes.Count - 1))
        {
            var candidate = string.Concat(runes) + suffix;
            candidate += IsReserved(candidate) ? "_" : "";
            if (Fits(candidate))
                return candidate;
        }
    }
}
