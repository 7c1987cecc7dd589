namespace Dias.Packages;

public enum Custody
{
    /// <summary>The depot owns the material.</summary>
    Transfer,

    /// <summary>The creator still owns it: the depot may maintain it, but not hand it out.</summary>
    Deposit,
}

/// <summary>Why material is taken out of storage.</summary>
public enum Purpose
{
    Maintenance,
    Audit,

    /// <summary>Moving it to another depot.</summary>
    Relocation,
    Access,
    Research,
}

/// <param name="Category">The kind of restriction, such as personal data.</param>
/// <param name="LegalBasis">The statute or agreement behind it.</param>
/// <param name="Years">How long it lasts; null until further notice.</param>
/// <param name="Paths">The files and folders below <c>content/</c> that it covers. None means the whole package.</param>
public sealed record Restriction(string Category, string LegalBasis, int? Years, IReadOnlyList<string> Paths)
{
    public override string ToString() =>
        $"{Category}, under {LegalBasis}, {(Years is { } years ? $"for {years} years" : "until further notice")}, on {(Paths.Count == 0 ? "the whole" : string.Join(", ", Paths))}";
}

/// <summary>Who may do what with the material of one AIC.</summary>
public sealed record Rights
{
    public Custody Custody { get; init; }

    /// <summary>Classified, confidential or sensitive personal information occurs.</summary>
    public bool Sensitive { get; init; }

    public IReadOnlyList<Restriction> Restrictions { get; init; } = [];

    /// <summary>Why nothing may be disposed of or deleted for now; null if there is no hold.</summary>
    public string? Hold { get; init; }

    public bool Allows(Purpose purpose) => Custody == Custody.Transfer || purpose is not (Purpose.Access or Purpose.Research);
}
