namespace Dias.Asta;

/// <summary>Gives out legal names that differ in more than case, as SQL needs.</summary>
internal sealed class SipNames
{
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A name that is legal stays, even if a changed one before it would have liked the same.</summary>
    public static string[] For(IEnumerable<string> wanted)
    {
        var (names, given) = (new SipNames(), wanted.ToArray());
        foreach (var index in Enumerable.Range(0, given.Length).OrderBy(index => SqlNames.Legal(given[index]) != given[index]).ToList())
            given[index] = names.Next(given[index]);
        return given;
    }

    public string Next(string wanted)
    {
        var name = SqlNames.Legal(wanted);
        return SqlNames.Unique(MetadataSections.Tags.Contains(name, StringComparer.OrdinalIgnoreCase) ? name + "_" : name, _taken);
    }
}
