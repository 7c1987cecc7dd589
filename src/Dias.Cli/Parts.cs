using Dias.Packages;

namespace Dias.Cli;

/// <summary>What one part of Dias adds to the program. It is made at every start, so its constructors must be cheap.</summary>
internal abstract class Part
{
    public virtual IEnumerable<IPackageFormat> Formats => [];

    public virtual IEnumerable<IContentType> ContentTypes(SchemaLibrary schemas) => [];

    public virtual void AddCommands(CommandSet commands)
    {
    }
}

/// <summary>The one place that knows every part.</summary>
internal static class Parts
{
    /// <summary>Where two parts recognise the same package, the earlier wins.</summary>
    public static IReadOnlyList<Part> All { get; } =
    [
        new PackagesPart(),
        new DepotPart(),
        new StoragePart(),
        new DataversePart(),
        new ExchangePart(),
        new SipBuilderPart(),
        new AstaPart(),
        new NoarkPart(),
        new FilesPart(),
        new DoctorPart(),
        new WebPart(),
    ];

    public static Inspector Inspector(SchemaLibrary schemas) =>
        new([.. All.SelectMany(part => part.Formats)], [.. All.SelectMany(part => part.ContentTypes(schemas))]);
}
