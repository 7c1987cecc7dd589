using Dias.Packages;

namespace Dias.Depot;

/// <summary>What a depot is put together from.</summary>
/// <param name="Folder">Made on first use, and closed to all but its owner.</param>
/// <param name="Database">Gives the catalogue's database for the depot's settings and the path of its SQLite file.</param>
public sealed record DepotOptions(string Folder, Func<DepotSettings, string, CatalogueDatabase> Database)
{
    public Inspector Inspector { get; init; } = new([new DiasFormat()], []);

    public SchemaLibrary Schemas { get; init; } = SchemaLibrary.None;

    /// <summary>The programs that format rules may run.</summary>
    public Files.Toolbox Toolbox { get; init; } = new();

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The settings of a depot that is new. They have no effect on one that exists.</summary>
    public DepotSettings InitialSettings { get; init; } = new();
}
