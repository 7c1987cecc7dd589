using Dias.Packages;

namespace Dias.Depot;

/// <summary>A delivery to take in. Nothing at these paths is changed or removed.</summary>
/// <param name="Path">An archive, a folder, a single file, or a folder with a tar and its info file.</param>
public sealed record DeliveryRequest(string Path)
{
    /// <summary>The sender's info file, if it does not lie beside the package.</summary>
    public string? Info { get; init; }

    /// <summary>More files that came with it. EAD, EAC-CPF, a <c>.p7s</c> signature and a PREMIS log are used; all are kept.</summary>
    public IReadOnlyList<string> Companions { get; init; } = [];

    /// <summary>The reference of a registered agreement. By default, the one that the SIP states, if that is registered.</summary>
    public string? Agreement { get; init; }

    /// <summary>By default the agreement's, or the depot's.</summary>
    public int? QuarantineDays { get; init; }

    /// <summary>Demands attestation even if the agreement does not.</summary>
    public bool NeedsAttestation { get; init; }

    /// <summary>Wins over what the delivery says of itself.</summary>
    public Description Description { get; init; } = new();

    /// <summary>By default the agreement's.</summary>
    public Custody? Custody { get; init; }

    public bool Sensitive { get; init; }

    /// <summary>Opens a protected zip or 7z. It is not kept.</summary>
    public string? Password { get; init; }

    /// <summary>Make a second AIC even if the depot holds the same bytes already.</summary>
    public bool AllowDuplicate { get; init; }

    public override string ToString() => Path;
}
