using Dias.Packages;

namespace Dias.Depot;

/// <summary>What the server tells the log of its own affairs. It cannot write an entry that looks like work on the holdings.</summary>
public enum ServerEvent
{
    SignIn,
    Account,
    Job,

    /// <summary>A page or a route that was asked for.</summary>
    Request,
}

// What the server needs of the depot for its own affairs.
public sealed partial class DiasDepot
{
    /// <summary>Adds an entry to the operations log. The agent need not have any role, or exist: a failed sign-in has only a name.</summary>
    public void Record(ServerEvent kind, string agent, string detail, bool refused = false)
    {
        var operation = kind switch
        {
            ServerEvent.SignIn => Operation.SignIn,
            ServerEvent.Account => Operation.ManageAccount,
            ServerEvent.Job => Operation.Job,
            _ => Operation.Read,
        };
        Loss.RefuseIfLost();
        using var step = new Step(this, new Caller(SafeText.Line(agent), Roles.None), operation);
        step.Log(operation, SafeText.Line(detail), refused ? Outcome.Refused : Outcome.Success);
        step.Commit();
    }

    /// <summary>
    /// The sole right to something of the server's, such as running one job, among all machines that share the depot.
    /// It ends when it is disposed of or its process dies. Null if it was not freed within <paramref name="patience"/>.
    /// </summary>
    /// <param name="name">Becomes part of a file name.</param>
    /// <param name="patience">Zero tries once.</param>
    public IDisposable? TryLock(string name, TimeSpan patience = default) => ObjectLock.Take(Folder, $"server-{name}", patience);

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
