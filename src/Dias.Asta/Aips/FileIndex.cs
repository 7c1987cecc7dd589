using System.Security.Cryptography;
using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Asta;

/// <param name="Medium">The name of the medium's folder.</param>
/// <param name="Path">From there, with forward slashes.</param>
/// <param name="Md5">In hexadecimal.</param>
internal sealed record ListedFile(string Medium, string Path, string Md5);

/// <summary>Reads and writes <c>fileIndex.xml</c>, which lists every other file.</summary>
internal static class FileIndex
{
    public static List<ListedFile> Read(XElement index) => [.. index.Children("f").Select(file =>
    {
        var folders = file.TextOf("foN").Split('\\', '/');
        return new ListedFile(folders[0], string.Join('/', folders.Skip(1).Append(file.TextOf("fiN"))), file.TextOf("md5"));
    })];

    public static XElement Write(FileTree medium, CancellationToken cancellation) => IndexXml.Root("fileIndex", AipLayout.FileIndex,
        medium.Files.Select(file => IndexXml.Of("f",
            IndexXml.Of("foN", $"{medium.Name}/{file.Path.Parent}".Replace('/', '\\')),
            IndexXml.Of("fiN", SafeText.Line(file.Path.Name)),
            IndexXml.Of("md5", Md5Of(file, cancellation)))));

    /// <summary>In upper case. Unlike <see cref="PackageFile.Hex"/>, it reads in large pieces and can be cancelled.</summary>
    public static string Md5Of(PackageFile file, CancellationToken cancellation)
    {
        using var stream = file.OpenRead();
        using var md5 = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
        var buffer = new byte[Math.Clamp(file.Size, 1, 1 << 18)];
        while (stream.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            md5.AppendData(buffer, 0, count);
        }
        return Convert.ToHexString(md5.GetHashAndReset());
    }
}
