using Dias.Packages;

namespace Dias.SipBuilder;

/// <param name="Address">Of the depot's server, such as <c>https://depot.example.org</c>.</param>
/// <param name="Client">The id of an API client with the archivist's role.</param>
/// <param name="Secret">That client's.</param>
public sealed record SendSettings(string Address, string Client, string Secret)
{
    /// <summary>The reference of an agreement that the depot has.</summary>
    public string? Agreement { get; init; }

    /// <summary>Sends also what this depot has received from the same place before.</summary>
    public bool SendsAgain { get; init; }

    /// <summary>Lets the secret and the packages go in clear to another machine.</summary>
    public bool AllowsHttp { get; init; }

    /// <summary>Keeps the secret out of logs.</summary>
    public override string ToString() => $"{Client} at {Address}";
}

public enum SendStatus
{
    /// <summary>It is a delivery in the depot's reception. Whether it is preserved is for the depot to decide.</summary>
    Received,

    /// <summary>The depot received this very file before, so it was not sent.</summary>
    Earlier,
    Failed,
}

/// <summary>What became of one package.</summary>
public sealed record SendResult(string Path, SendStatus Status)
{
    /// <summary>The depot's id for it.</summary>
    public Guid? Delivery { get; init; }

    public string? Error { get; init; }

    /// <summary>What the depot found on arrival.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>It failed, or the depot received it but found errors, which an archivist must decide on.</summary>
    public bool HasErrors => Status == SendStatus.Failed || Findings.Any(finding => finding.Level == FindingLevel.Error);
}
