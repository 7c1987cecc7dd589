namespace Dias.Web;

/// <summary>The terms of a <see cref="DeliveryRequest"/>, without its paths on the server.</summary>
public sealed record DeliveryTerms
{
    public string? Agreement { get; init; }

    public int? QuarantineDays { get; init; }

    public bool NeedsAttestation { get; init; }

    public Description? Description { get; init; }

    public Custody? Custody { get; init; }

    public bool Sensitive { get; init; }

    /// <summary>Opens a protected zip or 7z. It is kept encrypted until the job has succeeded or can no longer be retried.</summary>
    public string? Password { get; init; }

    public bool AllowDuplicate { get; init; }

    public override string ToString() => nameof(DeliveryTerms);

    internal DeliveryRequest For(string path) => new(path)
    {
        Agreement = Agreement,
        QuarantineDays = QuarantineDays,
        NeedsAttestation = NeedsAttestation,
        Description = Description ?? new Description(),
        Custody = Custody,
        Sensitive = Sensitive,
        Password = Password,
        AllowDuplicate = AllowDuplicate,
    };
}
