using Dias.Asta.StatFiles;

namespace Dias.Asta;

/// <summary>A variable with missing codes that the target program has.</summary>
/// <param name="Variable">Its labels have followed their codes.</param>
/// <param name="Changes">Each code that is spelled anew, and its new spelling.</param>
internal sealed record Recoding(StudyVariable Variable, IReadOnlyDictionary<string, string> Changes);

/// <summary>SPSS has three missing codes, or a range and one. Stata and SAS have 26 letters. This fits a numeric variable's codes to either.</summary>
internal sealed class MissingRecoder
{
    private const int MostInSpss = 3;

    private readonly StudyVariable _variable;
    private readonly List<string> _userCodes;
    private readonly double[] _sorted;

    /// <summary>For each gap before, between and after the sorted user codes, whether an ordinary value lies in it.</summary>
    private readonly bool[] _occupied;

    public MissingRecoder(StudyVariable variable)
    {
        _variable = variable;
        _userCodes = variable.Type.IsNumeric() ? [.. variable.UserCodes.Where(code => StatFileOutput.CanHold(variable, code)).OrderBy(Numbers.ToDouble)] : [];
        _sorted = [.. _userCodes.Select(Numbers.ToDouble)];
        _occupied = new bool[_sorted.Length + 1];
        foreach (var code in variable.Codes)
            See(Numbers.ToDouble(code.Code));
    }

    /// <summary>Whether a range may be needed, so that <see cref="See"/> must be shown every value.</summary>
    public bool NeedsValues => _sorted.Length > MostInSpss;

    public void See(double number)
    {
        if (!double.IsNaN(number) && Array.BinarySearch(_sorted, number) is < 0 and var place)
            _occupied[~place] = true;
    }

    public Recoding For(DipFormat format, ColumnProfile profile) => !_variable.Type.IsNumeric() ? Recode([]) : format switch
    {
        DipFormat.Spss => ForSpss([.. profile.SpecialCodes], profile),
        DipFormat.Stata => AsLetters([.. profile.SpecialCodes], letter => $".{letter}"),
        DipFormat.Sas => AsLetters([.. profile.SpecialCodes], letter => $"{char.ToUpperInvariant(letter)}"),
        _ => Recode([]),
    };

    /// <summary>A special code keeps its letter, and a user code takes the next free one. A user code that finds none stays as it is.</summary>
    private Recoding AsLetters(List<string> specials, Func<char, string> spell)
    {
        string Respelled(string special) => spell(char.ToLowerInvariant(special[^1]));
        var changes = new Dictionary<string, string>();
        var homeless = new List<string>();
        // Of A and .a, the one that the program already spells so keeps the letter.
        foreach (var code in specials.OrderBy(code => code != Respelled(code)))
        {
            if (changes.ContainsValue(Respelled(code)))
                homeless.Add(code);
            else
                changes[code] = Respelled(code);
        }
        var free = new Queue<string>("abcdefghijklmnopqrstuvwxyz".Select(spell).Except(changes.Values));
        foreach (var code in homeless)
            changes[code] = free.TryDequeue(out var letter) ? letter : Respelled(code);
        foreach (var code in _variable.UserCodes.Intersect(_userCodes))
            changes[code] = free.TryDequeue(out var letter) ? letter : code;
        var recoding = Recode(changes);
        return recoding with { Variable = recoding.Variable with { UserCodes = [.. recoding.Variable.UserCodes.Where(code => !Spelling.IsSpecialCode(code))] } };
    }

    private Recoding ForSpss(List<string> specials, ColumnProfile profile)
    {
        if (specials.Count + _userCodes.Count <= MostInSpss)
        {
            var changes = BelowAllValues(specials, profile);
            return WithMissing(Recode(changes), [.. _variable.UserCodes, .. changes.Values], null);
        }
        // A range serves if it takes in no ordinary value. One code may stay outside it.
        var last = _sorted.Length - 1;
        foreach (var (from, to) in specials.Count == 0 ? new[] { (0, last), (0, last - 1), (1, last) } : [])
        {
            if (!_occupied.AsSpan(from + 1, to - from).Contains(true))
                return WithMissing(Recode([]), [.. _userCodes.Where((_, index) => index < from || index > to)], new MissingRange(_sorted[from], _sorted[to]));
        }
        var moved = BelowAllValues([.. specials, .. _userCodes.Skip(1)], profile);
        return WithMissing(Recode(moved), [.. _userCodes.Take(1)], new MissingRange(moved.Values.Min(Numbers.ToDouble), moved.Values.Max(Numbers.ToDouble)));
    }

    /// <summary>Numbers from -99…9 upward, with as many nines as the variable is wide, or as it takes to stay below all its values.</summary>
    private Dictionary<string, string> BelowAllValues(List<string> codes, ColumnProfile profile)
    {
        var negativeDigits = Math.Max(profile.MostNegativeDigits - 1, 0);
        var nines = Math.Clamp(Math.Max(negativeDigits + 1, (int)Math.Min(_variable.Notation.Width, 9)), 1, Numbers.SafeDigits);
        while (nines < Numbers.SafeDigits && Math.Pow(10, nines) - codes.Count < Math.Pow(10, negativeDigits))
            nines++;
        return codes.Index().ToDictionary(code => code.Item, code => $"{code.Index + 1 - (long)Math.Pow(10, nines)}");
    }

    private static Recoding WithMissing(Recoding recoding, List<string> codes, MissingRange? interval) =>
        recoding with { Variable = recoding.Variable with { UserCodes = codes, MissingRange = interval } };

    private Recoding Recode(Dictionary<string, string> changes)
    {
        changes = changes.Where(change => change.Key != change.Value).ToDictionary();
        var codes = _variable.Codes.Select(code => code with { Code = changes.GetValueOrDefault(code.Code, code.Code) }).ToList();
        // A code without a label gets one that tells what it was, unless it only changed its case.
        codes.AddRange(changes.Where(change => !(Spelling.IsSpecialCode(change.Key) && Spelling.IsSpecialCode(change.Value))
            && !codes.Exists(code => code.Code == change.Value))
            .Select(change => CodeLabel.ForMissing(change.Key) with { Code = change.Value }).ToList());
        return new Recoding(
            _variable with
            {
                List = changes.Count == 0 ? _variable.List : codes.Count == 0 ? null : new CodeList(_variable.List?.Name ?? _variable.Name, codes),
                UserCodes = [.. _variable.UserCodes.Select(code => changes.GetValueOrDefault(code, code))],
            },
            changes);
    }
}
