using System.Text;

namespace Dias.Storage;

/// <summary>A small text file at the top of each target. It tells the target from an empty mount point, and from any other.</summary>
/// <param name="Depot">The depot's id.</param>
/// <param name="Name">The target's name there.</param>
public sealed record TargetLabel(Guid Depot, string Name)
{
    public const string Key = "dias-target.txt";

    /// <summary>Null if the text is no label.</summary>
    internal static TargetLabel? Parse(string text)
    {
        string? Value(string name) => text.Split('\n').FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal))?[name.Length..].Trim();
        return Guid.TryParse(Value("depot:"), out var depot) && Value("target:") is { Length: > 0 } target ? new TargetLabel(depot, target) : null;
    }

    internal byte[] ToBytes() => Encoding.UTF8.GetBytes($"This is a storage target of a Dias depot. Leave this file as it is.\ndepot: {Depot}\ntarget: {Name}\n");

    /// <summary>Why a place that bears <paramref name="found"/> is not this target, or null if it is.</summary>
    internal string? Mismatch(TargetLabel? found, string place) => found == this ? null
        : found is null ? $"{place} is not there, or has no readable {Key}"
        : found.Depot == Depot ? $"{place} holds '{found.Name}' instead"
        : $"{place} belongs to another depot, {found.Depot}";
}
