using Dias.Packages;

namespace Dias.Files;

/// <summary>An installed release of PRONOM's two files. It equals another as long as neither file has been replaced.</summary>
internal sealed record PronomFiles(string Binary, string? Container, DateTime BinaryWritten, DateTime? ContainerWritten)
{
    /// <summary>Null if no binary signature file is installed.</summary>
    public static PronomFiles? Newest(SchemaLibrary schemas)
    {
        var folder = Path.Combine(schemas.Folder, "pronom");
        if (schemas.Folder.Length == 0 || !Directory.Exists(folder) || Newest(folder, "DROID_SignatureFile_V") is not { } binary)
            return null;
        var container = Newest(folder, "container-signature-");
        return new PronomFiles(binary, container, File.GetLastWriteTimeUtc(binary), container is null ? null : File.GetLastWriteTimeUtc(container));
    }

    private static string? Newest(string folder, string prefix) => Directory.EnumerateFiles(folder, prefix + "*.xml")
        .Order(StringComparer.Ordinal)
        .MaxBy(path => long.TryParse(string.Concat(Path.GetFileName(path)[prefix.Length..].TakeWhile(char.IsAsciiDigit)), out var release) ? release : -1);
}
