using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>One go at a migration. All its progress lies in the rows of the copies, so any go may be the last of several.</summary>
internal sealed class MigrationRun(Step step, int number)
{
    private bool IsRunning => MediaMigrations.Find(StorageFile.Load(step.Depot.Folder), number).State == MigrationState.Running;

    public static IEnumerable<Finding> Obstacles(Step step, Vault vault, MigrationStatus status)
    {
        var (plan, to) = (status.Plan, vault[status.Plan.To]);
        if (to.Obstacle() is { } obstacle)
            yield return Finding.Warning("target-unreachable", to.Name, obstacle.Message);
        else if (to.Store.FreeBytes is { } free && free < status.Bytes - status.CopiedBytes)
            yield return Finding.Error("migration-no-room", to.Name, $"'{to.Name}' has room for {free} bytes, and {status.Bytes - status.CopiedBytes} are to be copied.");
        if (plan.KeepSource)
            yield break;
        var after = StorageFile.Load(step.Depot.Folder);
        Succeed(after, plan);
        if ((after.Unmet() ?? Shortfall(step, after, plan, asIfCopied: true)) is { } unmet)
            yield return Finding.Error("migration-below-policy", plan.From, $"{unmet} Migrate to another target, run 'dias storage fill', or change the policy.");
    }

    public MigrationStatus Run()
    {
        var plan = Start();
        var vault = new Vault(step);
        var copier = new Copier(step, vault, plan.BytesPerSecond) { Migration = plan.Mark };
        try
        {
            foreach (var group in Held(plan.From).TakeWhile(_ => IsRunning))
                copier.Copy(Operation.Migrate, group, vault[plan.To]);
            step.Operation = Operation.ValidateMigration;
            foreach (var group in Held(plan.From).TakeWhile(_ => IsRunning))
                Validate(vault, copier, group.Where(stored => stored.On(plan.To) is { } copy && (copy.LastRun != plan.Mark || copy.State != CopyState.Good)), plan);
            step.Aic = null;
            if (IsRunning)
                Finish(plan, copier.Findings);
        }
        catch (Exception e)
        {
            // The step's own changes must not be committed along with this note.
            using var note = new Step(step.Depot, step.Caller with { Cancellation = default }, Operation.Migrate);
            Tidy.Quietly(() => Settle(note, MigrationState.Stopped, e is OperationCanceledException ? "Stopped before the end." : e.GetBaseException().Message));
            throw;
        }
        Tidy.Quietly(() => LogSeal.Seal(step, new Vault(step)));
        return Result(copier.Findings);
    }

    public MigrationStatus ValidateAnew()
    {
        var vault = new Vault(step);
        var plan = MediaMigrations.Find(vault.Settings, number);
        var copier = new Copier(step, vault, plan.BytesPerSecond);
        foreach (var group in Held(vault[plan.From].IsRetired ? plan.To : plan.From))
        {
            copier.Findings.AddRange(group.Where(stored => stored.On(plan.To) is null)
                .Select(stored => Finding.Error("migration-not-copied", stored.Key, $"'{plan.To}' has no copy of this yet.")));
            Validate(vault, copier, group.Where(stored => stored.On(plan.To) is not null), plan);
        }
        return Result(copier.Findings);
    }

    /// <summary>The source gets no new packages, and the destination takes its place in the policies.</summary>
    private static void Succeed(StorageSettings settings, MigrationPlan plan)
    {
        if (settings.Named(plan.From) is { State: TargetState.Active } source)
            source.State = TargetState.Closed;
        settings.Policies = [.. settings.Policies.Select(policy =>
            policy with { Targets = [.. policy.Targets.Select(name => name == plan.From ? plan.To : name).Distinct()] })];
    }

    /// <summary>
    /// Why losing the source would take something below its policy, or null if it would not. Something that is below it
    /// already may move, provided that it ends with no fewer copies than it had.
    /// </summary>
    private static string? Shortfall(Step step, StorageSettings settings, MigrationPlan plan, bool asIfCopied)
    {
        foreach (var group in StoredGroup.Survey(step.Db))
        {
            var required = settings.Required(settings.PolicyFor(group.Agreement));
            foreach (var stored in group.Objects.Where(stored => stored.On(plan.From) is not null))
            {
                var copy = stored.On(plan.To);
                if (!asIfCopied && copy is not { State: CopyState.Good })
                    return $"'{plan.To}' has no good copy of {stored.Key}.";
                var after = 1 + stored.Copies.Count(other => other.State == CopyState.Good && other.Target != plan.From && other.Target != plan.To);
                if (after < required && copy is not null && copy.MadeBy != plan.Mark && group.Aic is not null)
                    return $"{stored.Key} is on both targets, and would fall to {after} of the {required} copies that its policy asks for.";
            }
        }
        return null;
    }

    private MigrationPlan Start()
    {
        var vault = new Vault(step);
        var plan = MediaMigrations.Checked(vault.Settings, MediaMigrations.Open(vault.Settings, number));
        vault[plan.To].Await(step);
        if (Obstacles(step, vault, MediaMigrations.Status(step, plan)).Where(finding => finding.Level == FindingLevel.Error).ToList() is [_, ..] errors)
            throw RefusedException.Errors($"Migration {number}", errors, "");
        return StorageFile.Change(step, settings =>
        {
            var started = MediaMigrations.Open(settings, number);
            (started.State, started.Message) = (MigrationState.Running, null);
            if (!started.KeepSource)
                Succeed(settings, started);
            step.Log(Operation.Migrate, $"Migration {number}, from '{plan.From}' to '{plan.To}', is running.");
            return started;
        });
    }

    private IEnumerable<List<StoredObject>> Held(string target) => StoredGroup.Walk(step).Select(group => group.Objects.FindAll(stored => stored.On(target) is not null));

    private void Validate(Vault vault, Copier copier, IEnumerable<StoredObject> group, MigrationPlan plan)
    {
        var (to, objects) = (vault[plan.To], group.ToList());
        if (objects.Count == 0)
            return;
        to.Await(step);
        foreach (var stored in objects)
        {
            var copy = stored.On(to.Name)!;
            var reading = to.Check(stored.Key, copy.Version, stored.Row.Expected(), copier.Throttle);
            if (reading.State is null)
                throw new IOException(reading.Cause);
            if (reading.State == CopyState.Good)
                copy.Found(CopyState.Good, step.Now);
            else
                copier.Findings.AddRange(new Examination(step, vault, stored, copier.Throttle).Run(repair: true).Findings);
            copy.LastRun = copy.State == CopyState.Good ? plan.Mark : Guid.Empty;
        }
        var good = objects.Count(stored => stored.On(to.Name)!.State == CopyState.Good);
        var outcome = good == objects.Count ? Outcome.Success : Outcome.Failure;
        step.Log(Operation.ValidateMigration, $"{good} of {objects.Count} files on '{to.Name}' read back whole.", outcome);
        step.Commit();
    }

    private void Finish(MigrationPlan plan, FindingList findings)
    {
        var settings = StorageFile.Load(step.Depot.Folder);
        // Without the source going, the policies do not come into it.
        if (Shortfall(step, plan.KeepSource ? new StorageSettings() : settings, plan, asIfCopied: false) is { } shortfall)
        {
            findings.Add(Finding.Error("migration-incomplete", plan.From, $"{shortfall} '{plan.From}' was not retired."));
            step.Log(Operation.ValidateMigration, $"Migration {number} is not complete. {shortfall}", Outcome.Failure);
            Settle(step, MigrationState.Stopped, shortfall);
            return;
        }
        if (!plan.KeepSource)
            Retire(plan);
        var done = $"All on '{plan.From}' is on '{plan.To}', read back and verified. " +
            $"{(plan.KeepSource ? "The source stays in use." : "The source is retired, and its files are left as they are.")}";
        step.Log(Operation.ValidateMigration, $"Migration {number} is done. {done}");
        Settle(step, MigrationState.Done, done);
    }

    /// <summary>The rows go together, and only if the destination has a good copy: a package may have arrived since the last look.</summary>
    private void Retire(MigrationPlan plan)
    {
        var db = step.Db;
        var source = db.Copies.Where(copy => copy.Target == plan.From);
        step.Commit(() =>
        {
            source.Where(copy => db.Copies.Any(other => other.Key == copy.Key && other.Target == plan.To && other.State == CopyState.Good)).ExecuteDelete();
            if (source.Any() || db.LooseKeys.Where(row => !row.IsDeferred).AsEnumerable().Any(row => IsBeingWritten(row, plan.From)))
                throw new RefusedException(Refusal.Busy, $"A package reached '{plan.From}' meanwhile. Run the migration again.");
        });
        StorageFile.Change(step, settings => settings.Named(plan.From).State = TargetState.Retired);
    }

    private bool IsBeingWritten(LooseKeyRow row, string target)
    {
        using var idle = ObjectLock.TryTake(step.Depot.Folder, row.Owner);
        return idle is null && row.Targets.Split('/').Contains(target);
    }

    /// <summary>A pause or a cancelling that came first stands, unless the job is done.</summary>
    private void Settle(Step committing, MigrationState state, string message) => StorageFile.Change(committing, settings =>
    {
        var plan = MediaMigrations.Find(settings, number);
        if (plan.State == MigrationState.Running || state == MigrationState.Done)
            (plan.State, plan.Message) = (state, SafeText.Line(message));
        return plan;
    });

    private MigrationStatus Result(FindingList findings) =>
        MediaMigrations.Status(step, MediaMigrations.Find(StorageFile.Load(step.Depot.Folder), number)) with { Findings = [.. findings] };
}
