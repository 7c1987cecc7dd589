using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dias.Depot;

public enum TargetKind
{
    Disk,

    /// <summary>A labelled removable volume, mounted as a folder.</summary>
    Volume,
    S3,
}

public enum TargetState
{
    /// <summary>It gets new packages.</summary>
    Active,

    /// <summary>It keeps its copies, which are still checked and repaired, but gets no new ones.</summary>
    Closed,

    /// <summary>Its copies have been migrated, and the depot no longer uses it.</summary>
    Retired,
}

/// <summary>When a server checks a target, and how much at a time.</summary>
public sealed record FixitySchedule
{
    /// <summary>A Quartz cron expression in the server's time zone, beginning with the seconds. Null means that it is checked on request only.</summary>
    public string? Cron { get; set; }

    public int? MostMinutes { get; set; }

    public long? MostBytes { get; set; }

    public long? BytesPerSecond { get; set; }

    /// <summary>Repair what is found, without being asked.</summary>
    public bool Repair { get; set; } = true;

    /// <summary>Four hours each night, for targets that are always there.</summary>
    internal static FixitySchedule Nightly => new() { Cron = "0 0 1 * * ?", MostMinutes = 240 };
}

/// <summary>A storage target as it is set up. It holds no keys.</summary>
public sealed record TargetSettings
{
    /// <summary>For a volume, the label on the cartridge or disk.</summary>
    public string Name { get; set; } = "";

    public TargetKind Kind { get; set; }

    /// <summary>A folder or a URL. A relative folder lies in the depot's folder, and moves with it.</summary>
    public string Location { get; set; } = "";

    public TargetState State { get; set; }

    /// <summary>Of a volume, in bytes.</summary>
    public long? Capacity { get; set; }

    /// <summary>Where a volume is kept.</summary>
    public string? Shelf { get; set; }

    /// <summary>How long work waits for a volume to be mounted, where someone follows its progress.</summary>
    public int WaitMinutes { get; set; } = 60;

    /// <summary>The server for an <c>s3://</c> URL. Null means Amazon.</summary>
    public string? Endpoint { get; set; }

    public string? Region { get; set; }

    /// <summary>How long S3 locks each object against deletion.</summary>
    public int? LockDays { get; set; }

    /// <summary>The lock is in compliance mode, which nobody can lift.</summary>
    public bool IsCompliance { get; set; }

    public FixitySchedule Schedule { get; set; } = new();
}

/// <summary>Where new packages go.</summary>
/// <param name="Agreement">The reference of the agreement that it is for. Null for all other material, and for the log.</param>
/// <param name="Targets">In order of preference. None means every active target.</param>
/// <param name="Copies">How many of them get a copy. Null means all.</param>
public sealed record CopyPolicy(string? Agreement, IReadOnlyList<string> Targets, int? Copies)
{
    public override string ToString()
    {
        var where = Targets.Count > 0 ? string.Join(", ", Targets) : Copies is null ? "every active target" : "the active targets";
        return $"{(Copies is { } copies ? Packages.Plural.Copies(copies) : "a copy")} on {where}";
    }
}

/// <summary>What <c>storage.json</c> holds. It lies outside the catalogue, so that it outlasts it.</summary>
internal sealed record StorageSettings
{
    /// <summary>Counts the changes to targets and policies, so that the newest copy in storage can be told.</summary>
    public int Revision { get; set; }

    /// <summary>In the order that they were added.</summary>
    public List<TargetSettings> Targets { get; set; } = [new() { Name = DepotFolder.FirstTarget, Location = DepotFolder.FirstTarget, Schedule = FixitySchedule.Nightly }];

    public List<CopyPolicy> Policies { get; set; } = [];

    public List<MigrationPlan> Migrations { get; set; } = [];

    public AlertSettings? Alerts { get; set; }

    public CopyPolicy PolicyFor(string? agreement) =>
        Policies.Find(policy => policy.Agreement == agreement) ?? Policies.Find(policy => policy.Agreement is null) ?? new CopyPolicy(null, [], null);

    /// <summary>The names of the targets that a policy may write to, in its order.</summary>
    public List<string> Candidates(CopyPolicy policy)
    {
        var active = Targets.Where(target => target.State == TargetState.Active).Select(target => target.Name);
        return [.. policy.Targets.Count == 0 ? active : policy.Targets.Intersect(active)];
    }

    public int Required(CopyPolicy policy) => policy.Copies ?? Math.Max(1, Candidates(policy).Count);

    /// <summary>Why some policy cannot be met with the active targets, or null.</summary>
    public string? Unmet() => Policies.Append(PolicyFor(null)).Where(policy => Candidates(policy).Count < Required(policy))
        .Select(policy => $"The policy for {policy.Agreement ?? "all material"} asks for {policy}, and would have {Candidates(policy).Count} active targets to choose from.")
        .FirstOrDefault();

    public TargetSettings Named(string name) => Targets.Single(target => target.Name == name);
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true, UseStringEnumConverter = true, RespectNullableAnnotations = true,
    AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StorageSettings))]
internal sealed partial class StorageJson : JsonSerializerContext;
