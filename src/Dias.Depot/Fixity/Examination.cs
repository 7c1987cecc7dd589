using System.Text;
using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>
/// Reads every copy of an object that is under suspicion, decides who is right, and repairs. The damage is committed
/// before anything is moved, and a damaged copy is set aside before its key is written, so a kill at any point loses nothing.
/// </summary>
/// <param name="step">Holds the lock of the object's group, and is committed.</param>
/// <param name="vault">The targets.</param>
/// <param name="stored">Tracked by the step.</param>
/// <param name="throttle">For all reading.</param>
internal sealed class Examination(Step step, Vault vault, StoredObject stored, Throttle throttle)
{
    private readonly List<Finding> _findings = [];

    public FixityReport Run(bool repair)
    {
        var readings = stored.Copies.ToDictionary(copy => copy, copy => vault[copy.Target].Check(stored.Key, copy.Version, stored.Row.Expected(), throttle));
        List<CopyRow> With(CopyState? state) => stored.Copies.FindAll(copy => readings[copy].State == state);
        var (good, corrupt, missing, unreachable) = (With(CopyState.Good), With(CopyState.Corrupt), With(CopyState.Missing), With(null));
        foreach (var copy in stored.Copies.Except(unreachable))
            copy.Found(readings[copy].State!.Value, step.Now);
        // A volume on its shelf is nothing new.
        unreachable.RemoveAll(copy => vault[copy.Target].IsVolume && vault[copy.Target].Obstacle() is not null && good.Count > 0);
        unreachable.ForEach(copy => _findings.Add(Finding.Error("copy-unreachable", Locate(copy), readings[copy].Cause!)));
        var report = new FixityReport { Unreachable = unreachable.Count, Findings = _findings };
        if (good.Count == 0 && corrupt.Find(copy => IsVouchedFor(readings[copy].Found)) is { } vouched)
        {
            Dispute(stored.Copies.Where(copy => readings[copy].Found == readings[vouched].Found), readings[vouched].Found!.Value);
            return report;
        }

        List<CopyRow> damaged = [.. corrupt, .. missing];
        damaged.ForEach(copy => step.Log(Operation.FixityCheck, $"{Locate(copy)} is {Word(copy)}. {readings[copy].Cause}", Outcome.Failure));
        var remade = good.Count == 0 && stored.Row.Aic is null ? LogSeal.Remake(step, stored.Row) : null;
        var hasSource = good.Count > 0 || remade is not null;
        if (!hasSource && unreachable.Count == 0 && damaged.Count > 0)
            RaiseAlarm(corrupt);
        step.Commit();
        var repaired = 0;
        foreach (var copy in damaged)
        {
            var (code, cause) = ($"copy-{Word(copy)}", readings[copy].Cause);
            var outcome = !hasSource ? "No good copy is within reach." : !repair ? "'dias fixity check --repair' restores it." : Repair(copy, good, remade);
            repaired += copy.State == CopyState.Good ? 1 : 0;
            _findings.Add(copy.State == CopyState.Good
                ? Finding.Warning("copy-repaired", Locate(copy), $"{cause} {outcome}")
                : Finding.Error(code, Locate(copy), $"{cause} {outcome}"));
        }
        return report with { Corrupt = corrupt.Count, Missing = missing.Count, Repaired = repaired };
    }

    private static string Word(CopyRow copy) => copy.State.ToString().ToLowerInvariant();

    private string Locate(CopyRow copy) => vault[copy.Target].Store.Locate(stored.Key);

    private string Repair(CopyRow copy, List<CopyRow> good, byte[]? remade)
    {
        var (target, succeeded) = (vault[copy.Target], false);
        string outcome;
        try
        {
            (copy.Version, var kept) = remade is null
                ? vault.Transfer(stored.Row, good, target, throttle)
                : target.Place(stored.Key, stored.Row.Expected(), stream => stream.Write(remade), throttle);
            copy.Found(CopyState.Good, step.Now);
            succeeded = true;
            outcome = $"It was restored from {(remade is null ? "a copy that had just been verified" : "the catalogue")}, " +
                $"and read back.{(kept is null ? "" : $" The damaged copy is kept as {kept}.")}";
        }
        catch (Exception e) when (e is IOException or BadPackageException)
        {
            outcome = $"The repair failed: {e.Message}";
        }
        step.Log(Operation.Repair, $"{Locate(copy)}: {outcome}", succeeded ? Outcome.Success : Outcome.Failure);
        step.Commit();
        return outcome;
    }

    private void Dispute(IEnumerable<CopyRow> copies, Fixity found)
    {
        foreach (var copy in copies)
            copy.Found(CopyState.Disputed, step.Now);
        var message = $"Storage and the AIC agree on {found.Size} bytes with SHA-256 {found.Checksum}, but the catalogue says {stored.Row.Size} with {stored.Row.Sha256}. " +
            "Nothing was overwritten. 'dias rebuild' compares the AIC with the sealed log, and puts the catalogue right.";
        _findings.Add(Finding.Error("catalogue-suspect", stored.Key, message));
        step.Log(Operation.FixityCheck, $"{stored.Key}: {message}", Outcome.Failure);
        step.Commit();
    }

    private void RaiseAlarm(List<CopyRow> corrupt)
    {
        var (summary, files) = new Salvage(step, vault, stored.Row).Run(corrupt);
        var message = $"ALARM: no copy of this is whole. Nothing was overwritten. {summary}".TrimEnd();
        _findings.Add(Finding.Error("no-good-copy", stored.Key, message));
        _findings.AddRange(files);
        step.Log(Operation.FixityCheck, $"{stored.Key}: {message}", Outcome.Failure);
    }

    /// <summary>Whether the AIC in storage has this checksum for the object: in its newest revision for a tar, and in the checksum file for a revision.</summary>
    private bool IsVouchedFor(Fixity? found)
    {
        if (found is not { } fixity || stored.Row.Aic is not { } aic)
            return false;
        if (StorageKeys.RevisionOf(stored.Key) is { } revision)
            return stored.Key == StorageKeys.Revision(aic, revision) && HasChecksumFile(aic, revision, fixity.Checksum);
        var newest = step.Db.Aics.Where(row => row.Id == aic).Select(row => row.Revision).FirstOrDefault();
        return StorageKeys.PackageOf(stored.Key) is { } package && Witnesses(StorageKeys.Revision(aic, newest))
            .Any(document => HasChecksumFile(aic, newest, Checksum.Of(document))
                && AicDocument.Read(document, stored.Key).Packages.Any(record => record.Id == package && record.Fixity == fixity));
    }

    private bool HasChecksumFile(Guid aic, int revision, Checksum sha256) =>
        Witnesses(StorageKeys.RevisionChecksum(aic, revision)).Any(file => Encoding.ASCII.GetString(file).StartsWith(sha256.ToString(), StringComparison.Ordinal));

    private IEnumerable<byte[]> Witnesses(string key) => vault.InUse.Select(target =>
    {
        try
        {
            return target.TryRead(key);
        }
        catch (TargetUnreachableException)
        {
            return null;
        }
    }).OfType<byte[]>();
}
