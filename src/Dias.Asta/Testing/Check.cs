using Dias.Packages;

namespace Dias.Asta;

/// <summary>What a fault does to the test and to conversion, from the mildest.</summary>
internal enum Effect
{
    /// <summary>Not an error.</summary>
    Hint,

    /// <summary>An error that ASTA does not see, and that an AIP holds or removes without harm.</summary>
    Carried,

    /// <summary>An error. Testing goes on, and a person may accept it and convert.</summary>
    Error,

    /// <summary>Testing goes on, but nothing can be converted.</summary>
    Block,

    /// <summary>As <see cref="Block"/>, and further rows are tested up to the limit.</summary>
    Rows,

    /// <summary>That table's rows are not tested.</summary>
    Table,

    /// <summary>The test ends after the structure.</summary>
    Stop,
}

/// <summary>One of Nemesis's checks.</summary>
/// <param name="Id">The finding's code, without <c>S9-</c>.</param>
/// <param name="AstaCodes">ASTA's numbers for its cases, between spaces. Empty if ASTA has none.</param>
/// <param name="Clause">Of Executive Order 128. Empty if only ASTA has the rule.</param>
/// <param name="Effect">Unless a case has another.</param>
/// <param name="English">What the producer should do.</param>
/// <param name="Danish">The same in Danish.</param>
internal sealed record Check(string Id, string AstaCodes, string Clause, Effect Effect, string English, string Danish)
{
    public string Code => $"S9-{Id}";

    /// <summary>The check as one of its cases, counted from 0.</summary>
    public Check Case(int number) => this with { AstaCodes = AstaCodes.Split(' ')[number] };

    /// <summary>The finding for a breach: what was found, and then the guidance.</summary>
    public Finding At(string path, string found, long? line = null)
    {
        var message = $"{found} {English}";
        var finding = Effect == Effect.Hint ? Finding.Warning(Code, path, message) : Finding.Error(Code, path, message);
        return finding with { Line = line, Details = Details() };
    }

    /// <summary>The warning for something that the order allows, and that ASTA refuses under this check.</summary>
    public Finding RefusedByAsta(string path, string found, long? line = null)
    {
        var details = Details();
        details[Nemesis.AstaRefusesDetail] = "true";
        details[Nemesis.DanishGuidanceDetail] = $"Bekendtgørelsen tillader det, men ASTA vil afvise pakken. {Danish}";
        var message = $"{found} The order allows this, but ASTA would refuse the package. {English}";
        return Finding.Warning(Code, path, message) with { Line = line, Details = details };
    }

    private Dictionary<string, string> Details() => new (string Name, string Value)[]
    {
        (Nemesis.AstaCodeDetail, AstaCodes.Split(' ')[0]),
        (Nemesis.ClauseDetail, Clause),
        (Nemesis.GuidanceDetail, English),
        (Nemesis.DanishGuidanceDetail, Danish),
    }.Where(detail => detail.Value.Length > 0).ToDictionary();
}
