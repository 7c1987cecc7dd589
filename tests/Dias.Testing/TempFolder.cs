using System.Text;

namespace Dias.Testing;

/// <summary>A folder that is removed, with all in it, when the test ends.</summary>
public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("dias-test-").FullName;

    /// <summary>The full path of something in the folder, which need not exist.</summary>
    public string this[string relativePath] => System.IO.Path.Combine(Path, relativePath);

    public string Write(string relativePath, string text) => Write(relativePath, Encoding.UTF8.GetBytes(text));

    public string Write(string relativePath, byte[] bytes)
    {
        var path = this[relativePath];
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public string Folder(string relativePath) => Directory.CreateDirectory(this[relativePath]).FullName;

    /// <summary>Makes a writable copy of a file or folder, under its own name unless another is given.</summary>
    public string Copy(string source, string? relativePath = null)
    {
        relativePath ??= System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(source));
        if (File.Exists(source))
            return Write(relativePath, File.ReadAllBytes(source));
        foreach (var entry in Directory.EnumerateFileSystemEntries(source))
            Copy(entry, System.IO.Path.Combine(relativePath, System.IO.Path.GetFileName(entry)));
        return Folder(relativePath);
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && !OperatingSystem.IsWindows())
        {
            // .NET cannot name a file whose name is not UTF-8, and some tests make such files.
            Tool.Run("rm", "-rf", Path);
        }
    }
}
