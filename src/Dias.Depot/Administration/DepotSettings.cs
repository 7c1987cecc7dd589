using Dias.Files;

namespace Dias.Depot;

/// <summary>What <c>depot.json</c> holds. Folders are absolute.</summary>
public sealed record DepotSettings
{
    /// <summary>Tells this depot's log from another's.</summary>
    public Guid Id { get; set; }

    /// <summary>The institution, as packages name it.</summary>
    public string? Name { get; set; }

    /// <summary>A PostgreSQL connection string. Null means SQLite.</summary>
    public string? Database { get; set; }

    /// <summary>For deliveries under no agreement.</summary>
    public int QuarantineDays { get; set; } = 21;

    /// <summary>Where testers' folders lie. Null means <c>work</c> in the depot's folder.</summary>
    public string? WorkAreas { get; set; }

    /// <summary>Where deliveries are put to be received. Null means <c>drop</c> in the depot's folder.</summary>
    public string? DropFolder { get; set; }

    /// <summary>Where DIPs and exported AICs go unless a folder is named. Null means <c>exchange</c> in the depot's folder.</summary>
    public string? ExchangeFolder { get; set; }

    /// <summary>The folder shared with a description system. Null means that there is none.</summary>
    public string? DescriptionFolder { get; set; }

    /// <summary>The path of clamd's socket, or <c>host:port</c>. Null means that nothing is scanned.</summary>
    public string? Clamd { get; set; }

    /// <summary>The largest file to scan, in MiB. It must not exceed clamd's <c>MaxFileSize</c>.</summary>
    public int ClamdLimit { get; set; } = 25;

    /// <summary>How deep archives inside a delivery are unpacked. 0 leaves them packed.</summary>
    public int UnpackLevels { get; set; }

    /// <summary>The purposes whose format rules run on each delivery.</summary>
    public IReadOnlyList<RulePurpose>? FormatRules { get; set; }

    /// <summary>PUIDs. Null accepts every format.</summary>
    public IReadOnlyList<string>? AcceptedFormats { get; set; }

    public ClamdOptions? Scanner() => Clamd is null ? null : new ClamdOptions(Clamd) { LargestFile = (long)ClamdLimit << 20 };
}
