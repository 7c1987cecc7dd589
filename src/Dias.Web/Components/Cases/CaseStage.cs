using Dias.Web.Components.Shared;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Cases;

/// <summary>What a case is waiting for, or how it ended.</summary>
internal enum CaseStage
{
    Attestation,
    Quarantine,
    Unassigned,
    Assigned,
    InWork,

    /// <summary>It has errors that an archivist must accept, or reject it for.</summary>
    Decision,
    Ready,
    Preserved,
    Rejected,
    Closed,
}

internal static class CaseStages
{
    public static CaseStage Stage(this Case item, DateTime now) => item switch
    {
        { State: CaseState.Preserved } => CaseStage.Preserved,
        { State: CaseState.Rejected } => CaseStage.Rejected,
        { State: CaseState.Closed } => CaseStage.Closed,
        { State: CaseState.CheckedOut } => CaseStage.InWork,
        { NeedsAttestation: true, Attestations.Count: < 2 } => CaseStage.Attestation,
        _ when item.QuarantineEnds > now => CaseStage.Quarantine,
        { State: CaseState.Received, Tester: not null } => CaseStage.Assigned,
        { OpenErrors: > 0 } => CaseStage.Decision,
        { State: CaseState.Received } => CaseStage.Unassigned,
        _ => CaseStage.Ready,
    };

    public static (Tone Tone, string Text) Status(this CaseStage stage) => stage switch
    {
        CaseStage.Attestation => (Tone.Warning, T["To be attested"]),
        CaseStage.Quarantine => (Tone.Neutral, T["In quarantine"]),
        CaseStage.Unassigned => (Tone.Info, T["To be assigned"]),
        CaseStage.Assigned => (Tone.Info, T["Assigned"]),
        CaseStage.InWork => (Tone.Info, T["In a work area"]),
        CaseStage.Decision => (Tone.Warning, T["Needs a decision"]),
        CaseStage.Ready => (Tone.Good, T["Ready"]),
        CaseStage.Preserved => (Tone.Good, T["Preserved"]),
        CaseStage.Rejected => (Tone.Bad, T["Rejected"]),
        _ => (Tone.Neutral, T["Closed"]),
    };

    /// <summary>Whether the next move is this person's.</summary>
    public static bool WaitsFor(this Case item, Caller caller, DateTime now) => item.Stage(now) switch
    {
        CaseStage.Attestation => caller.HasAny(Roles.Archivist | Roles.Administrator) && !item.Attestations.Any(attestation => caller.Is(attestation.Agent)),
        CaseStage.Assigned or CaseStage.InWork => caller.Is(item.Tester),
        CaseStage.Unassigned or CaseStage.Decision or CaseStage.Ready => caller.HasAny(Roles.Archivist),
        _ => false,
    };

    public static bool MayBeWorkedOnBy(this Case item, Caller caller) => caller.HasAny(Roles.Archivist) || (caller.HasAny(Roles.Tester) && caller.Is(item.Tester));

    public static string Title(this Case item) => item.Description.Title ?? item.Name;

    /// <summary>One page has both addresses. They differ so that the menu shows where the user came from.</summary>
    public static string Href(this Case item, Caller caller) =>
        $"{(item.Kind == CaseKind.Delivery && caller.HasAny(Roles.Overseers) && !caller.Is(item.Tester) ? "reception" : "work")}/{item.Id}";
}
