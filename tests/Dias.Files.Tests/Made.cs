using System.IO.Compression;
using System.Text;
using Dias.Packages;

namespace Dias.Files.Tests;

/// <summary>Files made in memory.</summary>
internal static class Made
{
    public static PackageFile File(string path, byte[] bytes) => PackageFile.FromBytes(PackagePath.Parse(path), bytes, DateTime.UnixEpoch);

    public static PackageFile File(string path, string text = "text") => File(path, Encoding.UTF8.GetBytes(text));

    public static FileTree Tree(params PackageFile[] files) => new("content", files);

    public static PackageFile Zip(string path, params PackageFile[] members)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var member in members)
            {
                using var entry = zip.CreateEntry(member.Path.Value).Open();
                member.CopyTo(entry);
            }
        }
        return File(path, bytes.ToArray());
    }

    public static IEnumerable<string> Paths(this FileTree tree) => tree.Files.Select(file => file.Path.Value);

    public static IEnumerable<string> Codes(this CheckContext context) => context.Findings.Select(finding => finding.Code);
}
