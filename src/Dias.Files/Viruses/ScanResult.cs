namespace Dias.Files;

/// <summary>In order of gravity.</summary>
public enum ScanOutcome
{
    Clean,
    NotScanned,
    Infected,
}

/// <param name="Outcome">"Not scanned" is never a pass.</param>
/// <param name="Detail">The name of what was found, or why the file was not scanned.</param>
public sealed record ScanResult(ScanOutcome Outcome, string Detail)
{
    public static ScanResult Clean { get; } = new(ScanOutcome.Clean, "");

    internal static ScanResult NotScanned(string reason) => new(ScanOutcome.NotScanned, reason);

    internal ScanResult OrWorse(ScanResult other) => other.Outcome > Outcome ? other : this;
}

/// <param name="Scanner">The scanner's name and version, and its database's. Null if there was none to ask.</param>
/// <param name="Results">In the order of the files.</param>
public sealed record ScanReport(string? Scanner, IReadOnlyList<ScanResult> Results)
{
    public ScanOutcome Outcome => Scanner is null ? ScanOutcome.NotScanned : Results.Select(result => result.Outcome).DefaultIfEmpty().Max();

    public int Count(ScanOutcome outcome) => Results.Count(result => result.Outcome == outcome);

    public override string ToString() => Scanner is null
        ? "No file was scanned for viruses."
        : $"{Scanner}: {Count(ScanOutcome.Clean)} clean, {Count(ScanOutcome.Infected)} infected, {Count(ScanOutcome.NotScanned)} not scanned.";
}
