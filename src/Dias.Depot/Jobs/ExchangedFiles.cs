using Dias.Packages;

namespace Dias.Depot;

public sealed partial class DiasDepot
{
    /// <summary>Reads a file that a job left in the exchange folder, for a caller who cannot reach that folder. The stream can seek.</summary>
    /// <param name="caller">An archivist.</param>
    /// <param name="name">The file's name, without any folder.</param>
    /// <param name="aic">What the log's entry is about.</param>
    public Stream OpenExchanged(Caller caller, string name, Guid? aic) => Run(caller, Operation.Download, Roles.Archivist, step =>
    {
        var path = System.IO.Path.Combine(Folder.Exchange, System.IO.Path.GetFileName(name));
        if (DiskEntry.At(path)?.Type != EntryType.File)
            throw RefusedException.NotFound($"{name} is no longer in the exchange folder.");
        step.Aic = aic;
        step.Log(Operation.Download, $"{name}, from the exchange folder.");
        step.Commit();
        return new FileStream(Disk.OpenRead(path), FileAccess.Read);
    });
}
