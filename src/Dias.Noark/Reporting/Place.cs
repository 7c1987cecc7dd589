using Dias.Packages;

namespace Dias.Noark;

/// <summary>Where a finding applies.</summary>
/// <param name="SystemId">The Noark unit that it is about.</param>
/// <param name="Subject">The field or key that it is about.</param>
internal readonly record struct Place(string Path, long? Line = null, string? SystemId = null, string? Subject = null)
{
    public static Place Whole { get; } = new("");

    public static implicit operator Place(PackageFile file) => new(file.Path.Value);
}
