using Dias.Packages;

namespace Dias.Depot;

/// <summary>
/// Keeps a depot from working with a catalogue that knows less than storage does. It would list too little, start a second
/// log, and reuse keys. A file in the depot's folder remembers the loss until a rebuild has run to its end.
/// </summary>
internal sealed class CatalogueLoss
{
    private readonly DiasDepot _depot;
    private volatile bool _isInDoubt;

    /// <summary>Looks at files only, so that opening a depot need not wait for its database.</summary>
    public CatalogueLoss(DiasDepot depot)
    {
        _depot = depot;
        var folder = depot.Folder;
        // Storage is looked at first: another process may be making the depot, and that writes the catalogue before storage.
        var hasBeenUsed = File.Exists(StorageFile.PathIn(folder))
            || new[] { StorageKeys.AicFolder, StorageKeys.LogFolder, StorageKeys.SettingsFolder }.Any(name =>
                Directory.Exists(Path.Combine(folder.Root, DepotFolder.FirstTarget, name)));
        if (!hasBeenUsed || new FileInfo(folder.SqliteFile) is { Exists: true, Length: > 0 })
            return;
        if ((folder.Settings.Database ?? depot.Options.InitialSettings.Database) is null)
            Declare();
        else
            _isInDoubt = true;
    }

    private string Flag => Path.Combine(_depot.Path, "rebuild-needed");

    /// <summary>Logs nothing, since an entry would begin a second log.</summary>
    public void RefuseIfLost()
    {
        if (_isInDoubt)
        {
            using var db = _depot.Catalogue.Connect();
            if (LogChain.Head(db) is null)
                Declare();
            _isInDoubt = false;
        }
        if (File.Exists(Flag))
            throw Refusal();
    }

    /// <summary>Notes the loss, and gives the refusal to throw.</summary>
    public RefusedException Declare()
    {
        Durable.WriteAllBytes(Flag, "Storage holds more than the catalogue knows. Run 'dias rebuild', which removes this file.\n"u8.ToArray(), replace: true);
        return Refusal();
    }

    public void Clear()
    {
        _isInDoubt = false;
        File.Delete(Flag);
    }

    private RefusedException Refusal() =>
        RefusedException.OutOfOrder($"The catalogue of {_depot.Path} is gone, or is older than its storage. " +
            "Nothing in storage is lost: run 'dias rebuild' to restore the catalogue from it.");
}
