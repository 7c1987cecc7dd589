using Dias.Packages;

namespace Dias.Depot;

internal static class TarFile
{
    public static PackageFile At(string path) => PackageFile.FromDisk(PackagePath.Parse(Path.GetFileName(path)), path);

    /// <summary>Writes a tar durably, in place of any that a killed step left there.</summary>
    public static Fixity Write(string path, Action<TarBuilder> add) => HashedWrite.ToFile(path, stream =>
    {
        var tar = new TarBuilder(stream);
        add(tar);
        tar.Finish();
    });
}
