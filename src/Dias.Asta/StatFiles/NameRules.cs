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

    /// <summary>With <c>validvarname=any</c>, which a DIP's script sets.</summary>
    public static NameRules Sas { get; } = Stata with
    {
        Program = "SAS",
        Fits = name => Encoding.UTF8.GetByteCount(name) <= 32,
        IsReserved = name => name.ToUpperInvariant() is "_N_" or "_ERROR_" or "_ALL_",
        Comparer = StringComparer.OrdinalIgnoreCase,
    };

    /// <summary>The names for a file that is being written. Each change is one of the writer's losses.</summary>
    public string[] Apply(IReadOnlyList<StatVariable> variables, StatWriter writer) =>
        Apply(variables.Select(variable => variable.Name), (column, message) => writer.Lose("name", column, message));

    /// <summary>A legal name stays, the first time that it occurs. The others are changed as little as it takes.</summary>
    /// <param name="wanted">The names, in order.</param>
    /// <param name="renamed">Told the place of each name that changes, and what became of it.</param>
    /// <param name="mayStay">Decides which names are legal, in place of these rules.</param>
    public string[] Apply(IEnumerable<string> wanted, Action<int, string> renamed, Func<string, bool>? mayStay = null)
    {
        mayStay ??= name => Legal(name, "") == name;
        var taken = new HashSet<string>(Comparer);
        var names = wanted.ToArray();
        var unfit = Enumerable.Range(0, names.Length).Where(column => !mayStay(names[column]) || !taken.Add(names[column])).ToList();
        foreach (var column in unfit)
        {
            names[column] = Unique(names[column], taken);
            renamed(column, $"{Program} does not take the name, so the variable is called {names[column]}.");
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
