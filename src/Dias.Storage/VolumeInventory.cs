using System.Text;
using Dias.Packages;

namespace Dias.Storage;

/// <summary>The list of what a volume holds, in the form of <c>sha256sum</c>. The open file is the lock that keeps other writers out.</summary>
internal sealed class VolumeInventory(string path)
{
    private const int KeyColumn = 66;

    /// <summary>Together about a minute.</summary>
    private const int MostAttempts = 3000, PauseMilliseconds = 20;

    public void Add(string key, Checksum sha256)
    {
        using var file = OpenToChange();
        file.Seek(0, SeekOrigin.End);
        file.Write(Encoding.UTF8.GetBytes(Line(key, sha256) + "\n"));
        file.Flush(flushToDisk: true);
    }

    public void Strike(string key) => Rewrite(lines => lines.Where(line => KeyOf(line) != key));

    /// <summary>Gives each of these keys its right line. If all have it, the file is only read, as a write-protected volume needs.</summary>
    public void Complete(IReadOnlyDictionary<string, Checksum> held)
    {
        var wanted = held.Select(pair => Line(pair.Key, pair.Value)).ToList();
        if (!Holds(wanted))
            Rewrite(lines => lines.Where(line => !held.ContainsKey(KeyOf(line))).Concat(wanted));
    }

    private static string Line(string key, Checksum sha256) => $"{sha256}  {key}";

    private static string KeyOf(string line) => line[KeyColumn..];

    private static List<string> LinesOf(FileStream file)
    {
        using var reader = new StreamReader(file, leaveOpen: true);
        return [.. reader.ReadToEnd().Split('\r', '\n').Where(line => line.Length > KeyColumn)];
    }

    /// <summary>EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows.</summary>
    private static bool IsOpenElsewhere(IOException e) => e.HResult is 11 or 35 || (e.HResult & 0xFFFF) == 32;

    private bool Holds(List<string> lines)
    {
        if (!File.Exists(path))
            return false;
        using var file = OpenInTurn(FileMode.Open, FileAccess.Read, FileShare.Read);
        return !lines.Except(LinesOf(file)).Any();
    }

    private void Rewrite(Func<IEnumerable<string>, IEnumerable<string>> change)
    {
        using var file = OpenToChange();
        var bytes = Encoding.UTF8.GetBytes(string.Concat(change(LinesOf(file)).Select(line => line + "\n")));
        file.Position = 0;
        file.Write(bytes);
        file.SetLength(bytes.Length);
        file.Flush(flushToDisk: true);
    }

    private FileStream OpenToChange() => OpenInTurn(FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    private FileStream OpenInTurn(FileMode mode, FileAccess access, FileShare share)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(path, mode, access, share);
            }
            catch (IOException e) when (attempt < MostAttempts && IsOpenElsewhere(e))
            {
                Thread.Sleep(PauseMilliseconds);
            }
        }
    }
}
