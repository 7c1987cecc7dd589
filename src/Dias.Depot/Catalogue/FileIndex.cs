using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>The files of one package, as rows that lack only the package's number and their own.</summary>
internal sealed record FileIndex(Guid Package, int Count, IEnumerable<FileRow> Rows)
{
    public static FileRow Row(PackagePath path, PackageFile file, long? offset, bool isContent, Identification? format = null) => new()
    {
        Path = path.ToHref(),
        NameKey = SearchKey.Of(path.Name),
        IsContent = isContent,
        Size = file.Size,
        Modified = (long)Math.Floor((file.Modified - DateTime.UnixEpoch).TotalSeconds),
        Offset = offset,
        Sha256 = file.Sha256.ToArray(),
        Puids = format is null ? null : string.Join(' ', format.Puids),
        IsMisnamed = format?.ExtensionMismatch == true,
    };
}
