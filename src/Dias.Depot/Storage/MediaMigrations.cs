using Dias.Packages;

namespace Dias.Depot;

public enum MigrationState
{
    Planned,
    Running,

    /// <summary>A person paused it.</summary>
    Paused,

    /// <summary>It met an obstacle or was cut off. It goes on from there when it is run again.</summary>
    Stopped,
    Done,
    Cancelled,
}

/// <summary>A job that moves every copy on one target to another.</summary>
public sealed record MigrationPlan
{
    /// <summary>Counts from 1.</summary>
    public int Number { get; set; }

    public string From { get; set; } = "";

    public string To { get; set; } = "";

    /// <summary>The source stays in use afterwards, instead of being retired.</summary>
    public bool KeepSource { get; set; }

    public long? BytesPerSecond { get; set; }

    public MigrationState State { get; set; }

    /// <summary>Why it stopped, or what it did.</summary>
    public string? Message { get; set; }

    /// <summary>Marks the copies that it has made and validated.</summary>
    public Guid Mark { get; set; }

    [System.Text.Json.Serialization.JsonIgnore]
    public bool IsOpen => State < MigrationState.Done;
}

/// <summary>A migration, with its size and how far it has come. Once the source is retired, there is nothing left to count.</summary>
/// <param name="Plan">The job.</param>
/// <param name="Files">On the source.</param>
/// <param name="Bytes">On the source.</param>
/// <param name="CopiedFiles">Those that the destination has too.</param>
/// <param name="CopiedBytes">Their size.</param>
/// <param name="ValidatedFiles">Those that have been read back there once more.</param>
public sealed record MigrationStatus(MigrationPlan Plan, int Files, long Bytes, int CopiedFiles, long CopiedBytes, int ValidatedFiles)
{
    /// <summary>From a preview, what would stop it; from a run or validation, what it found.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

/// <summary>Media migration: plan, copy, validate, and only then retire the source. Its files are never deleted.</summary>
public sealed class MediaMigrations
{
    private readonly DiasDepot _depot;

    internal MediaMigrations(DiasDepot depot) => _depot = depot;

    public IReadOnlyList<MigrationStatus> All(Caller caller) =>
        _depot.Read(caller, Roles.Overseers, step => new Vault(step).Settings.Migrations.Select(plan => Status(step, plan)).ToList());

    /// <summary>Plans a job, or gives the open one between these targets.</summary>
    public MigrationPlan Plan(Caller caller, string from, string to) => Change(caller, (step, settings) =>
    {
        var vault = new Vault(step);
        var (source, destination) = (vault.Resolve(from).Name, vault.Resolve(to).Name);
        if (settings.Migrations.Find(plan => plan.IsOpen && plan.From == source && plan.To == destination) is { } open)
            return open;
        var plan = new MigrationPlan { Number = settings.Migrations.Count + 1, From = source, To = destination, Mark = Guid.NewGuid() };
        settings.Migrations.Add(Checked(settings, plan));
        step.Log(Operation.PlanMigration, $"Planned {Describe(plan)}");
        return plan;
    });

    /// <summary>Changes the destination, the rate, or whether the source is kept, of a job that is not running.</summary>
    public MigrationPlan Edit(Caller caller, int number, Func<MigrationPlan, MigrationPlan> edit) => Change(caller, (step, settings) =>
    {
        step.Lock(LockName(number), TimeSpan.FromSeconds(2));
        var plan = Open(settings, number);
        var edited = edit(plan with { });
        (plan.To, plan.KeepSource, plan.BytesPerSecond) = (new Vault(step).Resolve(edited.To).Name, edited.KeepSource, edited.BytesPerSecond);
        step.Log(Operation.PlanMigration, $"Changed {Describe(Checked(settings, plan))}");
        return plan;
    });

    /// <summary>Its size, and what would stop it. Nothing is changed.</summary>
    public MigrationStatus Preview(Caller caller, int number) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var vault = new Vault(step);
        var status = Status(step, Find(vault.Settings, number));
        return status.Plan.IsOpen ? status with { Findings = [.. MigrationRun.Obstacles(step, vault, status)] } : status;
    });

    /// <summary>Runs or resumes a job until it is done, paused or stopped.</summary>
    public MigrationStatus Run(Caller caller, int number) => _depot.Run(caller, Operation.Migrate, Roles.Administrator, step =>
    {
        step.Lock(LockName(number), TimeSpan.FromSeconds(2));
        return new MigrationRun(step, number).Run();
    });

    /// <summary>Reads back, anew, all that the destination has of the source's copies, or all that it has once the job is done.</summary>
    public MigrationStatus Validate(Caller caller, int number) => _depot.Run(caller, Operation.ValidateMigration, Roles.Administrator, step =>
    {
        step.Lock(LockName(number), TimeSpan.FromSeconds(2));
        return new MigrationRun(step, number).ValidateAnew();
    });

    /// <summary>A running job stops after the AIC that it is at, whichever process runs it.</summary>
    public MigrationPlan Pause(Caller caller, int number) => Move(caller, number, MigrationState.Paused);

    /// <summary>The copies made so far stay. So does the closing of the source, until it is made active again.</summary>
    public MigrationPlan Cancel(Caller caller, int number) => Move(caller, number, MigrationState.Cancelled);

    internal static MigrationPlan Find(StorageSettings settings, int number) =>
        settings.Migrations.Find(plan => plan.Number == number) ?? throw RefusedException.NotFound($"There is no migration {number}.");

    internal static MigrationPlan Open(StorageSettings settings, int number) => Find(settings, number) is var plan && plan.IsOpen
        ? plan
        : throw RefusedException.OutOfOrder($"Migration {number} is {plan.State.ToString().ToLowerInvariant()}.");

    internal static MigrationStatus Status(Step step, MigrationPlan plan)
    {
        var db = step.Db;
        var held = db.StoredObjects.Where(stored => db.Copies.Any(copy => copy.Key == stored.Key && copy.Target == plan.From));
        var copied = held.Where(stored => db.Copies.Any(copy => copy.Key == stored.Key && copy.Target == plan.To));
        using var idle = plan.State == MigrationState.Running && !step.Holds(LockName(plan.Number)) ? ObjectLock.TryTake(step.Depot.Folder, LockName(plan.Number)) : null;
        if (idle is not null)
            plan = plan with { State = MigrationState.Stopped, Message = "Its process ended before it was done." };
        return !plan.IsOpen ? new MigrationStatus(plan, 0, 0, 0, 0, 0) : new MigrationStatus(
            plan, held.Count(), held.Sum(stored => stored.Size), copied.Count(), copied.Sum(stored => stored.Size),
            db.Copies.Count(copy => copy.Target == plan.To && copy.LastRun == plan.Mark));
    }

    internal static MigrationPlan Checked(StorageSettings settings, MigrationPlan plan) =>
        plan.From == plan.To ? throw RefusedException.BadRequest("The source and the destination are the same target.")
        : plan.BytesPerSecond < 1 ? throw RefusedException.BadRequest("A rate is greater than zero.")
        : settings.Named(plan.To).State != TargetState.Active ? throw RefusedException.OutOfOrder($"The target '{plan.To}' is not active, and gets no new copies.")
        : settings.Migrations.Find(other => other.IsOpen && other.Number != plan.Number && (other.From == plan.From || other.From == plan.To || other.To == plan.From)) is { } rival
            ? throw RefusedException.OutOfOrder($"Finish or cancel {Describe(rival)}")
        : plan;

    private static string LockName(int number) => $"migration-{number}";

    private static string Describe(MigrationPlan plan) =>
        $"migration {plan.Number}, from '{plan.From}' to '{plan.To}'{(plan.BytesPerSecond is { } rate ? $" at {rate} bytes a second" : "")}, " +
            $"which {(plan.KeepSource ? "keeps" : "retires")} its source.";

    private MigrationPlan Move(Caller caller, int number, MigrationState state) => Change(caller, (step, settings) =>
    {
        var plan = Open(settings, number);
        (plan.State, plan.Message) = (state, null);
        step.Log(Operation.PlanMigration, $"{state} {Describe(plan)}");
        return plan;
    });

    private MigrationPlan Change(Caller caller, Func<Step, StorageSettings, MigrationPlan> change) =>
        _depot.Run(caller, Operation.PlanMigration, Roles.Administrator, step => StorageFile.Change(step, settings => change(step, settings)));
}
