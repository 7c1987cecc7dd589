using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>A submission agreement: the terms that a creator's deliveries are received on.</summary>
public sealed record Agreement
{
    public const int MostQuarantineDays = 3650;

    /// <summary>How the parties refer to it. A SIP that states this reference is received under it.</summary>
    public required string Reference { get; init; }

    public string? Title { get; init; }

    /// <summary>Stands in where a delivery does not name its creator.</summary>
    public string? Creator { get; init; }

    public int QuarantineDays { get; init; } = 21;

    /// <summary>Two people must attest the checksum before work on a delivery starts.</summary>
    public bool NeedsAttestation { get; init; }

    /// <summary>A file that could not be scanned for viruses stops a delivery, until an archivist accepts that.</summary>
    public bool NeedsScan { get; init; }

    public Custody Custody { get; init; }
}

public sealed class Agreements
{
    private readonly DiasDepot _depot;

    internal Agreements(DiasDepot depot) => _depot = depot;

    public IReadOnlyList<Agreement> All(Caller caller) =>
        _depot.Read(caller, Roles.Overseers, step => step.Db.Agreements.AsNoTracking().AsEnumerable().OrderBy(agreement => agreement.Reference, StringComparer.Ordinal).ToList());

    /// <summary>Adds an agreement, or replaces the one with its reference. Deliveries already received keep their terms.</summary>
    public Agreement Save(Caller caller, Agreement agreement) => _depot.Run(caller, Operation.Configure, Roles.Archivist | Roles.Administrator, step =>
    {
        if (agreement.QuarantineDays is < 0 or > Agreement.MostQuarantineDays)
            throw RefusedException.BadRequest($"A quarantine lasts from 0 to {Agreement.MostQuarantineDays} days.");
        var names = new Description { Title = agreement.Title, Creator = agreement.Creator }.Tidy();
        var reference = SafeText.Line(RefusedException.Required(agreement.Reference, "the agreement's reference"));
        var saved = agreement with { Reference = reference, Title = names.Title, Creator = names.Creator };
        step.Lock("agreements", TimeSpan.FromSeconds(10));
        step.Db.Entry(saved).State = Find(step, saved.Reference) is null ? EntityState.Added : EntityState.Modified;
        step.Log(Operation.Configure, saved.ToString());
        step.Commit();
        return saved;
    });

    internal static Agreement? Find(Step step, string? reference) =>
        reference is null ? null : step.Db.Agreements.AsNoTracking().FirstOrDefault(agreement => agreement.Reference == reference);
}
