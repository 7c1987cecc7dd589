using System.Text;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>
/// Notes in the export folder which packages are finished, and from what. The first line has the project's seed, and each other line a
/// package's key, fingerprint and file name. It is only a hint: a package is validated again before it is kept.
/// </summary>
internal sealed class ExportJournal : IDisposable
{
    private const string FileName = ".dias-export";

    private readonly Dictionary<string, (string Fingerprint, string Name)> _earlier = [];
    private readonly FileStream _file;
    private readonly Lock _lock = new();

    /// <summary>Keeps other exports out of the folder until it is disposed of.</summary>
    public ExportJournal(string folder, Guid seed)
    {
        _file = new FileStream(Path.Join(folder, FileName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        using var reader = new StreamReader(_file, bufferSize: 1 << 16, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            if (line.Split('\t') is [var key, var fingerprint, var name] && name == Path.GetFileName(name))
                _earlier[key] = (fingerprint, name);
        }
        // The line break also ends a line that a crash cut off.
        Append(_file.Length == 0 ? $"{seed}" : "");
        _file.Flush(flushToDisk: true);
    }

    public static Guid? SeedIn(string folder) =>
        Path.Join(folder, FileName) is var path && File.Exists(path) && Guid.TryParse(File.ReadLines(path).FirstOrDefault(), out var seed) ? seed : null;

    public (string Fingerprint, string Name)? Earlier(string key) => _earlier.TryGetValue(Uri.EscapeDataString(key), out var entry) ? entry : null;

    public void Note(string key, string fingerprint, string name) => Append($"{Uri.EscapeDataString(key)}\t{fingerprint}\t{SafeText.Line(name)}");

    public void Dispose() => _file.Dispose();

    private void Append(string line)
    {
        lock (_lock)
            _file.Write(Encoding.UTF8.GetBytes(line + "\n"));
    }
}
