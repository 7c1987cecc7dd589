namespace Dias.SipBuilder;

/// <summary>
/// Notes beside the packages which of them a depot has received, so that a sending that broke off makes no second deliveries.
/// A line has the depot, the package's name, size and time, and the delivery's id.
/// </summary>
internal sealed class SentJournal(Uri depot)
{
    private const string FileName = ".dias-sent";

    private readonly Dictionary<string, Dictionary<string, Guid>> _byFolder = [];

    public Guid? DeliveryOf(FileInfo package) => In(package.DirectoryName!).TryGetValue(Key(package), out var delivery) ? delivery : null;

    /// <returns>False if the folder cannot be written, as on a disc.</returns>
    public bool Note(FileInfo package, Guid delivery)
    {
        In(package.DirectoryName!)[Key(package)] = delivery;
        try
        {
            // The line break comes first, so that it also ends a line that a crash cut off.
            File.AppendAllText(Path.Join(package.DirectoryName, FileName), $"\n{Key(package)}\t{delivery}");
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private string Key(FileInfo package) => $"{depot.AbsoluteUri} {Uri.EscapeDataString(package.Name)} {package.Length} {package.LastWriteTimeUtc.Ticks}";

    private Dictionary<string, Guid> In(string folder)
    {
        if (_byFolder.TryGetValue(folder, out var sent))
            return sent;
        sent = [];
        var journal = Path.Join(folder, FileName);
        foreach (var line in File.Exists(journal) ? File.ReadLines(journal) : [])
        {
            if (line.Split('\t') is [var key, var id] && Guid.TryParse(id, out var delivery))
                sent[key] = delivery;
        }
        return _byFolder[folder] = sent;
    }
}
