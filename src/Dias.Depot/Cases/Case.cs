using System.Text.Json.Serialization;
using Dias.Packages;

namespace Dias.Depot;

public enum CaseKind
{
    Delivery,

    /// <summary>Work on preserved material, which ends in a new AIP or an AIU.</summary>
    Maintenance,

    /// <summary>Preserved material that is reworked for a DIP.</summary>
    Dip,
}

public enum CaseState
{
    /// <summary>In the controlled area, as it came.</summary>
    Received,
    CheckedOut,
    CheckedIn,
    Preserved,
    Rejected,

    /// <summary>Ended without a new package: cancelled, discarded, a duplicate, or handed out.</summary>
    Closed,
}

/// <summary>Who said something, when, and what.</summary>
public sealed record Signoff(string Agent, DateTime Time, string Text);

/// <summary>A file that will go into the AIP's <c>repository_operations</c>.</summary>
/// <param name="Path">Below that folder, as an href.</param>
/// <param name="Fixity">Taken when it came in.</param>
/// <param name="Time">When it came in.</param>
public sealed record CaseDocument(string Path, Fixity Fixity, DateTime Time);

/// <summary>What was delivered, as it lies in the controlled area.</summary>
/// <param name="Tar">Of the tar that will be AIP-0.</param>
/// <param name="Submission">What that tar wraps.</param>
/// <param name="Kind">The package format.</param>
/// <param name="RootFolder">Where the package's root lies in the opened delivery, as an href.</param>
/// <param name="WasEncrypted">It was opened with a password, and is kept opened too.</param>
/// <param name="DescriptiveMetadata">The METS type of each descriptive file, by its href.</param>
public sealed record Original(Fixity Tar, Submission Submission, string Kind, string RootFolder, bool WasEncrypted, IReadOnlyDictionary<string, string?> DescriptiveMetadata);

/// <summary>
/// Material on its way through the controlled area: a delivery, or preserved material that was taken out again.
/// Its state changes through methods that refuse a step out of order.
/// </summary>
public sealed record Case(Guid Id, CaseKind Kind, string Name, DateTime Opened, string OpenedBy)
{
    public CaseState State { get; init; }

    /// <summary>The AIC that it was taken from, or that it became.</summary>
    public Guid? Aic { get; init; }

    public Description Description { get; init; } = new();

    public SuppliedDescription Supplied { get; init; } = new();

    public Rights Rights { get; init; } = new();

    public string ContentType { get; init; } = GenericContent.Instance.Id;

    /// <summary>Where the content lies in a work area, as an href. Empty if all is content.</summary>
    public string ContentFolder { get; init; } = DiasLayout.Content.Value;

    /// <summary>Set for a delivery.</summary>
    public Original? Original { get; init; }

    /// <summary>Why it was taken out of storage.</summary>
    public Purpose? Purpose { get; init; }

    public DateTime? QuarantineEnds { get; init; }

    public bool NeedsAttestation { get; init; }

    /// <summary>Not being scanned is an error.</summary>
    public bool NeedsScan { get; init; }

    /// <summary>Null until it is scanned, which is after quarantine.</summary>
    public Files.ScanOutcome? Scan { get; init; }

    public IReadOnlyList<Signoff> Attestations { get; init; } = [];

    public Signoff? VisualCheck { get; init; }

    public Signoff? Acceptance { get; init; }

    public Signoff? Rejection { get; init; }

    /// <summary>Errors that nobody has accepted.</summary>
    public int OpenErrors { get; init; }

    public string? Tester { get; init; }

    /// <summary>The folder of the latest checkout. It is removed when the case ends or is checked out anew.</summary>
    public string? WorkArea { get; init; }

    public int CheckIns { get; init; }

    public IReadOnlyList<CaseDocument> Documents { get; init; } = [];

    /// <summary>Changes to its description and rights. Each becomes a PREMIS event.</summary>
    public IReadOnlyList<Signoff> Amendments { get; init; } = [];

    /// <summary>Preserve it even if the depot holds the same bytes already.</summary>
    public bool AllowsDuplicate { get; init; }

    [JsonIgnore]
    public bool IsOpen => State is CaseState.Received or CaseState.CheckedOut or CaseState.CheckedIn;

    [JsonIgnore]
    internal PackagePath Content => PackagePath.FromHref(ContentFolder);

    /// <summary>Why it can be neither checked out nor preserved now, or null.</summary>
    public string? Obstacle(DateTime now) =>
        !IsOpen ? $"{Name} is {State.ToString().ToLowerInvariant()} already."
        : State == CaseState.CheckedOut ? $"{Name} is checked out to {Tester}. Check it in, or cancel the checkout."
        : QuarantineEnds > now ? $"{Name} is in quarantine until {SafeXml.Time(QuarantineEnds.Value)}. An archivist can end that early, with a reason."
        : NeedsAttestation && Attestations.Count < 2 ? $"The checksum of {Name} must be attested by two people, and {Attestations.Count} did so far."
        : null;

    internal Case RequireReady(DateTime now) => Obstacle(now) is { } obstacle ? throw RefusedException.OutOfOrder(obstacle) : this;

    internal Case RequireOpen() => IsOpen ? this : throw RefusedException.OutOfOrder($"{Name} is {State.ToString().ToLowerInvariant()} already.");

    internal Case RequireDelivery() =>
        Kind == CaseKind.Delivery ? this : throw RefusedException.OutOfOrder($"{Name} is no delivery, but preserved material that is being worked on.");

    internal Case RequireCheckedOut() => State == CaseState.CheckedOut ? this : throw RefusedException.OutOfOrder($"{Name} is not checked out.");

    internal Case RequireAtRest() =>
        RequireOpen().State != CaseState.CheckedOut ? this : throw RefusedException.OutOfOrder($"{Name} is checked out to {Tester}. Check it in, or cancel the checkout.");

    internal Case Attest(Caller caller, Signoff attestation) => Attestations.Any(earlier => caller.Is(earlier.Agent))
        ? throw RefusedException.OutOfOrder($"{caller.Name} has attested this already. The second attestation must come from another person.")
        : RequireDelivery().RequireOpen() with { Attestations = [.. Attestations, attestation] };

    internal Case Assign(string tester) => RequireAtRest() with { Tester = tester };

    internal Case CheckOut(DateTime now, string tester, string workArea) => RequireReady(now) with { State = CaseState.CheckedOut, Tester = tester, WorkArea = workArea };

    internal Case CancelCheckout() => RequireCheckedOut() with { State = CheckIns == 0 ? CaseState.Received : CaseState.CheckedIn, WorkArea = null };

    internal Case CheckIn() => RequireCheckedOut() with { State = CaseState.CheckedIn, CheckIns = CheckIns + 1 };

    internal Case Reject(Signoff rejection) => RequireDelivery().RequireAtRest() with { State = CaseState.Rejected, Rejection = rejection };

    /// <summary>Adds a document, or replaces the one of that name.</summary>
    internal Case With(CaseDocument document) => this with { Documents = [.. Documents.Where(other => other.Path != document.Path), document] };
}
