using Dias.Packages;

namespace Dias.Cli;

/// <summary>A file that the user names, to go into a package under its own name.</summary>
internal static class LocalFile
{
    public static PackageFile At(string path) =>
        File.Exists(path) ? PackageFile.FromDisk(PackagePath.Parse(Path.GetFileName(path)), path) : throw new UsageException($"There is no file at '{path}'.");
}
