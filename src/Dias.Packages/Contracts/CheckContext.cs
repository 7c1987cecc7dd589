namespace Dias.Packages;

public enum CheckPurpose
{
    /// <summary>Hold the package to its specification.</summary>
    Validation,

    /// <summary>Report only broken integrity as an error, and record other departures as warnings.</summary>
    Ingest,
}

/// <summary>What a check may use, and where it reports.</summary>
public sealed record CheckContext(SchemaLibrary Schemas)
{
    public CheckPurpose Purpose { get; init; }

    public FindingList Findings { get; init; } = new();

    /// <summary>The version of the specification that the user asked for. Otherwise the package says.</summary>
    public string? SpecVersion { get; init; }

    /// <summary>Lifts the limits that a content type puts on how many findings it lists.</summary>
    public bool AllFindings { get; init; }

    /// <summary>For temporary files, such as <see cref="Disk.CreateTemporary"/> makes. Null means the system's.</summary>
    public string? ScratchFolder { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public CancellationToken Cancellation { get; init; }

    /// <summary>A departure from the specification that leaves the content whole: an error in validation, a warning in ingest.</summary>
    public Finding Departure(string code, string path, string message) =>
        Purpose == CheckPurpose.Validation ? Finding.Error(code, path, message) : Finding.Warning(code, path, message);
}
