using Dias.Packages;

namespace Dias.Asta;

/// <summary>Folders that are written out of sight, and that appear whole or not at all.</summary>
internal sealed class StagedOutput : IDisposable
{
    private readonly string _parent;
    private readonly string[] _names;
    private readonly bool _overwrite;
    private readonly string _stage;

    /// <param name="parent">Made if it is absent.</param>
    /// <param name="names">The folders to make in it. They appear in this order, so the package comes last.</param>
    /// <param name="overwrite">Whether folders of those names may be replaced.</param>
    /// <exception cref="IOException">One exists and may not be replaced.</exception>
    public StagedOutput(string parent, string[] names, bool overwrite)
    {
        (_parent, _names, _overwrite) = (Path.GetFullPath(parent), names, overwrite);
        RefuseExisting();
        _stage = Directory.CreateDirectory(Path.Join(_parent, $".{Guid.NewGuid():N}{Durable.PartialSuffix}")).FullName;
    }

    /// <summary>Where to write one of the folders.</summary>
    public string this[string name] => Directory.CreateDirectory(Path.Join(_stage, name)).FullName;

    /// <summary>Where one of the folders will be.</summary>
    public string Final(string name) => Path.Join(_parent, name);

    /// <summary>Makes a file and the folders above it, and gives it to <paramref name="write"/> without a buffer.</summary>
    public static void WriteFile(string path, Action<Stream> write)
    {
        try
        {
            Disk.CreateFolder(Path.GetDirectoryName(path)!);
            using var stream = Disk.CreateNew(path);
            write(stream);
        }
        catch (IOException e) when (DiskFullException.IsCause(e))
        {
            throw new DiskFullException(Path.GetDirectoryName(path)!, e);
        }
    }

    public static void WriteFile(string path, byte[] bytes) => WriteFile(path, stream => stream.Write(bytes));

    /// <summary>Gives the folders their names. What they replace is removed only afterwards.</summary>
    public void Commit()
    {
        RefuseExisting();
        foreach (var name in _names)
        {
            var (staged, replaced) = (this[name], Path.Join(_stage, $"{name}.replaced"));
            if (Path.Exists(Final(name)))
                Disk.Move(Final(name), replaced);
            try
            {
                Disk.Move(staged, Final(name));
            }
            catch (IOException) when (Path.Exists(replaced))
            {
                Disk.Move(replaced, Final(name));
                throw;
            }
        }
        Durable.FlushFolder(_parent);
    }

    public void Dispose() => Disk.Delete(_stage);

    private void RefuseExisting()
    {
        if (!_overwrite && _names.Select(Final).LastOrDefault(Path.Exists) is { } existing)
            throw new IOException($"'{SafeText.Line(existing)}' exists already. Choose another folder, or ask to overwrite it (--overwrite).");
    }
}
