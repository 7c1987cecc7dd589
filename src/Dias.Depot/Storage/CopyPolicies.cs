using Dias.Packages;

namespace Dias.Depot;

/// <param name="Copies">How many were made.</param>
/// <param name="Bytes">Their size.</param>
/// <param name="Findings">What could not be copied.</param>
public sealed record FillReport(int Copies, long Bytes, IReadOnlyList<Finding> Findings);

/// <summary>Which targets get how many copies, and bringing what is held up to that.</summary>
public sealed class CopyPolicies
{
    private readonly DiasDepot _depot;

    internal CopyPolicies(DiasDepot depot) => _depot = depot;

    /// <summary>The default first.</summary>
    public IReadOnlyList<CopyPolicy> All(Caller caller) => _depot.Read(caller, Roles.Overseers, step => All(new Vault(step).Settings));

    /// <summary>Holds for later packages; <see cref="Fill"/> applies it to earlier ones. No copy is ever removed for it.</summary>
    /// <param name="caller">An administrator.</param>
    /// <param name="policy">With targets but no number, each of them gets a copy. With neither, it is removed.</param>
    public IReadOnlyList<CopyPolicy> Set(Caller caller, CopyPolicy policy) =>
        _depot.Run(caller, Operation.Configure, Roles.Administrator, step => StorageFile.Change(step, settings =>
    {
        var vault = new Vault(step);
        var names = policy.Targets.Select(name => vault.Resolve(name).Name).Distinct().ToList();
        var agreement = string.IsNullOrWhiteSpace(policy.Agreement) ? null : policy.Agreement.Trim();
        var set = new CopyPolicy(agreement, names, policy.Copies ?? (names.Count > 0 ? names.Count : null));
        settings.Policies.RemoveAll(other => other.Agreement == agreement);
        if (set.Copies is { } copies)
        {
            // A misspelt reference would leave the material under the default, unnoticed.
            if (agreement is not null && Agreements.Find(step, agreement) is null && !step.Db.Aics.Any(row => row.Agreement == agreement))
                throw RefusedException.NotFound($"The depot knows no agreement '{agreement}'.");
            if (copies < 1 || copies > settings.Candidates(set).Count)
                throw RefusedException.BadRequest($"A policy with {settings.Candidates(set).Count} active targets to choose from cannot ask for {copies} copies.");
            settings.Policies.Add(set);
        }
        step.Log(Operation.Configure, $"The policy for {agreement ?? "all material"} is {settings.PolicyFor(agreement)}.");
        return All(settings);
    }));

    /// <summary>How many AICs have something with fewer good copies than their policy asks for. It goes through the whole catalogue.</summary>
    public int CountShort(Caller caller) => _depot.Read(caller, Roles.Overseers, CountShort);

    /// <summary>Makes the copies that the policies ask for and that are lacking. It can be stopped and run again.</summary>
    /// <param name="caller">An administrator.</param>
    /// <param name="target">Instead, give this target a copy of all that the policies allow on it.</param>
    /// <param name="bytesPerSecond">For reading.</param>
    public FillReport Fill(Caller caller, string? target = null, long? bytesPerSecond = null) => _depot.Run(caller, Operation.Replicate, Roles.Administrator, step =>
    {
        var vault = new Vault(step);
        var only = target is null ? null : vault.Resolve(target);
        if (only is { Settings.State: not TargetState.Active })
            throw RefusedException.OutOfOrder($"The target '{only.Name}' is not active, and gets no new copies.");
        var copier = new Copier(step, vault, bytesPerSecond);
        foreach (var group in StoredGroup.Walk(step))
        {
            var policy = vault.Settings.PolicyFor(group.Agreement);
            // An AIC is kept together, so targets that have some of it go first.
            var candidates = vault.Candidates(policy).OrderByDescending(candidate => group.Objects.Exists(stored => stored.On(candidate.Name) is not null)).ToList();
            foreach (var to in candidates.Where(candidate => only is null || candidate == only))
                copier.Copy(Operation.Replicate, group.Objects.Where(stored => only is not null || stored.Copies.Count < vault.Settings.Required(policy)), to);
        }
        Tidy.Quietly(() => LogSeal.Seal(step, vault));
        return new FillReport(copier.Copies, copier.Bytes, [.. copier.Findings]);
    });

    internal static int CountShort(Step step)
    {
        var settings = new Vault(step).Settings;
        return StoredGroup.Survey(step.Db)
            .Count(group => group.Aic is not null && group.Objects.Exists(stored => stored.GoodCopies < settings.Required(settings.PolicyFor(group.Agreement))));
    }

    internal static List<CopyPolicy> All(StorageSettings settings) =>
        [settings.PolicyFor(null), .. settings.Policies.Where(policy => policy.Agreement is not null).OrderBy(policy => policy.Agreement, StringComparer.Ordinal)];
}
