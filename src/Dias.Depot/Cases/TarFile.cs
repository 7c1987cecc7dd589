using Dias.Packages;

namespace Dias.Depot;

internal static class TarFile
{
    public static PackageFile At(string path) => PackageFile.FromDisk(PackagePath.Parse(Path.GetFileName(path)), path);

    /// <summary>Writes a tar durably, in place of any that a killed step left there.</summary>
    public static Fixity Write(string path, Action<TarBuilder> add) => WriteHashed(path, stream =>
    {
        var tar = new TarBuilder(stream);
        add(tar);
        tar.Finish();
    });

    public static Fixity WriteHashed(string path, Action<Stream> write)
    {
        Fixity fixity = default;
        Durable.Write(path, stream => fixity = Hashed(stream, write), replace: true);
        return fixity;
    }

    /// <summary>Gives <paramref name="write"/> a buffered stream into <paramref name="target"/>, and hashes what passes.</summary>
    public static Fixity Hashed(Stream target, Action<Stream> write)
    {
        using var hashing = new HashingStream(target);
        write(hashing);
        return hashing.Finish();
    }
}
