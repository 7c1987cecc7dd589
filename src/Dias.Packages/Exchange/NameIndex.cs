using System.Text;

namespace Dias.Packages.Exchange;

/// <summary>Finds files whose names a disk or a sender has respelled. The indexes are made only when a name has been missed.</summary>
internal sealed class NameIndex(FileTree tree)
{
    private ILookup<string, PackageFile> ByForm => field ??= tree.Files.ToLookup(file => Composed(file.Path.Value), StringComparer.Ordinal);

    private ILookup<string, PackageFile> ByFormAndCase => field ??= tree.Files.ToLookup(file => Composed(file.Path.Value), StringComparer.OrdinalIgnoreCase);

    /// <summary>Unicode's form C. A name that is not valid text stays as it is.</summary>
    public static string Composed(string name) =>
        Ascii.IsValid(name) || RawName.HasRawBytes(name) || name.Contains('\uFFFE') ? name : name.Normalize();

    /// <summary>The one file whose path has the same letters, composed or not.</summary>
    public PackageFile? InAnyForm(PackagePath path) => Ascii.IsValid(path.Span) ? null : Only(ByForm[Composed(path.Value)]);

    public PackageFile? InAnyCase(PackagePath path) => Only(ByFormAndCase[Composed(path.Value)]);

    private static PackageFile? Only(IEnumerable<PackageFile> files) => files.Take(2).ToList() is [var only] ? only : null;
}
