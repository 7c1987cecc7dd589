using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>
/// One operation while it runs: its caller, its locks, and the changes and log entries that it has not yet committed.
/// Changes and entries reach the catalogue together or not at all.
/// </summary>
internal sealed class Step(DiasDepot depot, Caller caller, Operation operation) : IDisposable
{
    private readonly List<LogEntry> _entries = [];
    private readonly Dictionary<string, IDisposable> _locks = [];
    private readonly Stack<IDisposable> _owned = new();
    private CatalogueContext? _db;

    public DiasDepot Depot => depot;

    public Caller Caller => caller;

    public CancellationToken Cancellation => caller.Cancellation;

    /// <summary>What a refusal or failure will be logged as. A long operation moves it along.</summary>
    public Operation Operation { get; set; } = operation;

    /// <summary>The case or package that log entries are about.</summary>
    public Guid? Subject { get; set; }

    public Guid? Aic { get; set; }

    /// <summary>The cases that it has saved, whether or not the commit went through.</summary>
    public HashSet<Guid> SavedCases { get; } = [];

    public CatalogueContext Db => _db ??= depot.Catalogue.Connect();

    /// <summary>In UTC, to the second, as packages hold it.</summary>
    public DateTime Now => depot.Options.Clock.GetUtcNow().UtcDateTime is var now ? now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)) : default;

    public SourceOptions SourceOptions => new() { ScratchFolder = depot.Folder.Scratch, Cancellation = Cancellation };

    public CheckContext NewCheck() => new(depot.Options.Schemas)
    {
        Purpose = CheckPurpose.Ingest,
        ScratchFolder = depot.Folder.Scratch,
        Clock = depot.Options.Clock,
        Cancellation = Cancellation,
    };

    public void Require(Roles allowed)
    {
        if (!caller.HasAny(allowed))
        {
            var names = new[] { Roles.Archivist, Roles.Tester, Roles.Administrator, Roles.Auditor }.Where(role => allowed.HasFlag(role));
            throw new RefusedException(Refusal.NotAllowed, $"This takes the role of {string.Join(" or ", names).ToLowerInvariant()}, which {caller.Name} does not have.");
        }
    }

    public void Report(string progress)
    {
        Cancellation.ThrowIfCancellationRequested();
        caller.Progress?.Invoke(progress);
    }

    /// <summary>Disposes of something when the step ends, last first, and before its locks are freed.</summary>
    public T Own<T>(T resource) where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    /// <summary>Takes the sole right to act on a thing until the step ends. Read its state after this, not before.</summary>
    public void Lock(Guid id) => Lock(id.ToString(), TimeSpan.FromSeconds(2));

    public void Lock(string name, TimeSpan patience)
    {
        if (!Holds(name))
            _locks[name] = Hold(name, patience);
    }

    /// <summary>As <see cref="Lock(string, TimeSpan)"/>, but freed by the caller, for steps that go through many things.</summary>
    public IDisposable Hold(string name, TimeSpan patience) => ObjectLock.Take(depot.Folder, name, patience, Cancellation)
        ?? throw new RefusedException(Refusal.Busy, $"Someone else is working on {name} right now. Try again when they are done.");

    public bool Holds(string name) => _locks.ContainsKey(name);

    /// <summary>Notes an entry, which <see cref="Commit"/> will write.</summary>
    public void Log(Operation done, string detail, Outcome outcome = Outcome.Success)
    {
        if (outcome == Outcome.Success && caller.Mark?.Operation == done.Name)
            detail = $"{detail} {caller.Mark.Text}";
        _entries.Add(LogEntry.New(depot.Options.Clock.GetUtcNow(), done, outcome, caller.Name, Subject, Aic, detail));
    }

    /// <summary>Writes the changes to <see cref="Db"/> and the noted entries in one transaction.</summary>
    /// <param name="alsoInTransaction">Runs after they are saved, before the transaction ends.</param>
    public void Commit(Action? alsoInTransaction = null)
    {
        using var transaction = Db.Database.BeginTransaction();
        depot.Catalogue.Database.TakeWriteLock(Db);
        LogChain.Append(Db, _entries);
        try
        {
            Db.SaveChanges();
        }
        catch (DbUpdateConcurrencyException)
        {
            throw new RefusedException(Refusal.Busy, "Someone else changed this meanwhile. Look at it again, and then try anew.");
        }
        alsoInTransaction?.Invoke();
        transaction.Commit();
        _entries.Clear();
    }

    /// <summary>Drops what was not committed, and logs why the step ended.</summary>
    public void LogEnd(Exception cause)
    {
        _entries.Clear();
        _db?.Dispose();
        _db = null;
        var detail = cause is OperationCanceledException ? "Stopped before the end." : (cause is DbUpdateException ? cause.GetBaseException() : cause).Message;
        Log(Operation, detail, cause is RefusedException { Reason: not Refusal.BadPackage } ? Outcome.Refused : Outcome.Failure);
        // What the step had begun to write goes first: on a full disk, that makes room for the entry.
        DisposeOwned();
        Tidy.Quietly(() => Commit());
    }

    public void Dispose()
    {
        DisposeOwned();
        _db?.Dispose();
        foreach (var held in _locks.Values)
            held.Dispose();
    }

    private void DisposeOwned()
    {
        while (_owned.TryPop(out var resource))
            Tidy.Quietly(resource.Dispose);
    }
}
