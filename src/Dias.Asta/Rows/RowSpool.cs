using Dias.Packages;

namespace Dias.Asta;

/// <summary>Keeps rows in a temporary file, from which further passes read them much faster than from XML.</summary>
/// <param name="folder">Where the file lies, without a name.</param>
internal sealed class RowSpool(string folder) : IDisposable
{
    private readonly FileStream _file = Disk.CreateTemporary(folder);
    private ByteWriter? _writer;

    public void Add(TextRow row) => row.Save(_writer ??= new ByteWriter(_file));

    /// <summary>Ends the adding.</summary>
    /// <returns>Starts a pass over the rows. Several may run at once.</returns>
    public Func<IRowSource> Finish()
    {
        _writer?.Flush();
        var rows = PackageFile.FromOpenFile(PackagePath.Parse("rows"), _file, default);
        return () => new Reader(new ByteWindow(rows.OpenRead(), largest: Array.MaxLength));
    }

    public void Dispose() => _file.Dispose();

    private sealed class Reader(ByteWindow window) : IRowSource
    {
        private readonly TextRow _row = new();

        public TextRow? Next()
        {
            int length;
            while ((length = _row.Load(window.Unread)) == 0)
            {
                if (!window.Extend())
                    return null;
            }
            window.Skip(length);
            return _row;
        }

        public void Dispose() => window.Dispose();
    }
}
