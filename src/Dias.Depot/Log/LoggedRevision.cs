using Dias.Packages;

namespace Dias.Depot;

/// <summary>How a log entry begins that vouches for a revision of an AIC. A rebuild reads it back, so the wording must never change.</summary>
internal sealed record LoggedRevision(int Number, Checksum Sha256)
{
    /// <summary>The operations whose entries may begin so.</summary>
    public static IReadOnlyList<string> Operations { get; } = [Operation.MakeAic.Name, Operation.UpdateAic.Name, Operation.ImportAic.Name, Operation.Rebuild.Name];

    public static LoggedRevision? Parse(string detail) =>
        detail.Split(' ', 8) is ["Revision", var digits, "of", "the", "AIC,", "SHA-256", var hex, ..]
            && int.TryParse(digits, out var number) && Checksum.TryParse(hex.TrimEnd('.'), out var sha256)
            ? new LoggedRevision(number, sha256)
            : null;

    public override string ToString() => $"Revision {Number} of the AIC, SHA-256 {Sha256}.";
}
