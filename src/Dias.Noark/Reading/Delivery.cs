using Dias.Packages;

namespace Dias.Noark;

/// <summary>Older deliveries have the folders of a DIAS package but no METS. They reach a content type whole.</summary>
internal static class Delivery
{
    public static PackagePath Content { get; } = PackagePath.Parse("content");

    public static PackagePath Metadata { get; } = PackagePath.Parse("administrative_metadata");
}
