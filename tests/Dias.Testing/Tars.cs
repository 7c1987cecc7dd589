using System.Formats.Tar;
using System.Text;

namespace Dias.Testing;

/// <summary>Makes test tars with .NET's own writer, which accepts names that no folder on disk could hold.</summary>
public static class Tars
{
    public static PaxTarEntry File(string name, string text) => File(name, Encoding.UTF8.GetBytes(text));

    public static PaxTarEntry File(string name, byte[] bytes) => new(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(bytes) };

    public static byte[] Of(params IEnumerable<TarEntry> entries)
    {
        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes, leaveOpen: true))
        {
            foreach (var entry in entries)
                tar.WriteEntry(entry);
        }
        return bytes.ToArray();
    }
}
