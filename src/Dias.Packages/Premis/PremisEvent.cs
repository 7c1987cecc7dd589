namespace Dias.Packages;

/// <summary>The only event types that DIAS-PREMIS allows. All else belongs in the operations log.</summary>
public enum PremisEventType
{
    Creation,
    Ingestion,
    Adjustment,
    Migration,
    Disposal,
    Deletion,
}

/// <param name="Id">A package's id, or that id, a slash and a path in the package.</param>
/// <param name="Role">What the event did with it, such as <c>source</c>, <c>outcome</c> or <c>removed</c>.</param>
public readonly record struct LinkedObject(string Id, string? Role = null)
{
    public static LinkedObject File(Guid package, PackagePath path, string? role = null) => new($"{package}/{path}", role);
}

/// <param name="Id">Unique.</param>
/// <param name="Type">What kind of thing happened.</param>
/// <param name="Time">In UTC.</param>
/// <param name="Agent">The person who did it or answers for it.</param>
/// <param name="Detail">What was done, and why.</param>
/// <param name="Objects">One event may link many files.</param>
public sealed record PremisEvent(Guid Id, PremisEventType Type, DateTime Time, string Agent, string Detail, IReadOnlyList<LinkedObject> Objects)
{
    /// <summary>The name and version of a program, besides Dias, that did the work.</summary>
    public string? Tool { get; init; }
}

/// <summary>A file's format, as PREMIS records it.</summary>
/// <param name="Name">Free text.</param>
/// <param name="Version">The format's version.</param>
/// <param name="Puid">Its key in PRONOM.</param>
public sealed record PremisFormat(string Name, string? Version = null, string? Puid = null)
{
    public static IReadOnlyList<PremisFormat> Unknown { get; } = [new("unknown")];
}
