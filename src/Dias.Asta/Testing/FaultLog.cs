using Dias.Packages;

namespace Dias.Asta;

/// <summary>The findings of one stage on one file, within ASTA's limits unless those are lifted. For one thread.</summary>
/// <param name="file">The place of findings that name no other.</param>
/// <param name="unlimited">Lifts the limits.</param>
/// <param name="endsAtLimit">The caller stops at the next row once <see cref="IsFull"/>, so no error is held back.</param>
internal sealed class FaultLog(string file, bool unlimited, bool endsAtLimit = false)
{
    public const int MostErrors = 40;
    public const int MostHintsOfOneKind = 100;

    private readonly Dictionary<string, long> _hints = [];
    private readonly FindingList _findings = new();
    private bool _heldBack;

    public long Errors { get; private set; }

    public long Hints => _hints.Values.Sum();

    public Effect Worst { get; private set; }

    public bool IsFull => !unlimited && Errors >= MostErrors;

    public IEnumerable<Finding> Findings => !_heldBack ? _findings : _findings.Append(Finding.Info("findings-limited", file,
        $"Only {MostErrors} errors, and {MostHintsOfOneKind} hints of each kind, are listed. Ask for all findings (--all-findings) to see the rest."));

    public void Report(Check check, string found, long? line = null) => Report(check, file, found, line);

    public void Report(Check check, PackagePath place, string found) => Report(check, place.Value, found, null);

    public void AstaRefuses(Check check, string found, long? line = null) => Warn(check.RefusedByAsta(file, found, line));

    public void AstaRefuses(Check check, PackagePath place, string found) => Warn(check.RefusedByAsta(place.Value, found));

    /// <summary>Counts a hint that would not be listed, so that nobody need word it.</summary>
    public bool PassesOver(string hintId)
    {
        var count = _hints.GetValueOrDefault(hintId);
        if (unlimited || count < MostHintsOfOneKind)
            return false;
        _hints[hintId] = count + 1;
        _heldBack = true;
        return true;
    }

    /// <summary>Records that the test ended at the limit, with rows unread.</summary>
    public void EndEarly() => (_heldBack, Worst) = (true, Worst > Effect.Rows ? Worst : Effect.Rows);

    public void Add(Finding finding, Effect effect)
    {
        Worst = effect > Worst ? effect : Worst;
        var heldBack = effect != Effect.Hint && IsFull && !endsAtLimit;
        if (!heldBack)
            _findings.Add(finding);
        _heldBack |= heldBack;
        Errors += effect == Effect.Hint ? 0 : 1;
    }

    private void Report(Check check, string path, string found, long? line)
    {
        if (check.Effect != Effect.Hint)
            Add(check.At(path, found, line), check.Effect);
        else
            Warn(check.At(path, found, line), check.Id);
    }

    private void Warn(Finding finding, string? kind = null)
    {
        kind ??= finding.Code;
        if (PassesOver(kind))
            return;
        _hints[kind] = _hints.GetValueOrDefault(kind) + 1;
        _findings.Add(finding);
    }
}
