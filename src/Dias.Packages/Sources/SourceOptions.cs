namespace Dias.Packages;

public sealed record SourceOptions
{
    public Limits Limits { get; init; } = Limits.Default;

    public string? Password { get; init; }

    /// <summary>Where archives that cannot be read in place are decoded to. By default the system's temporary folder.</summary>
    public string? ScratchFolder { get; init; }

    /// <summary>Also open zips that are documents, such as office files and SIARD. By default they stay single files.</summary>
    public bool OpenDocuments { get; init; }

    public CancellationToken Cancellation { get; init; }
}
