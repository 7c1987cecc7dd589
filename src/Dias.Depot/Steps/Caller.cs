namespace Dias.Depot;

[Flags]
public enum Roles
{
    None = 0,

    /// <summary>Receives, decides, preserves, describes and hands out.</summary>
    Archivist = 1,

    /// <summary>Works on what is assigned to them, and sees nothing else.</summary>
    Tester = 2,

    /// <summary>Runs the depot: settings, agreements and storage.</summary>
    Administrator = 4,

    /// <summary>Reads the holdings' descriptions, the log and the reports. Changes nothing.</summary>
    Auditor = 8,

    /// <summary>Those who may look at the depot as a whole.</summary>
    Overseers = Archivist | Administrator | Auditor,
    All = Archivist | Tester | Administrator | Auditor,
}

/// <summary>A sentence that is added to the log entry of one operation, if it succeeds.</summary>
public sealed record LogMark(string Operation, string Text);

/// <summary>Who asks for an operation, and how to keep in touch with them while it runs.</summary>
/// <param name="Name">Goes into the log. Two callers are the same person if their names differ only in case.</param>
/// <param name="Roles">What they may do.</param>
public sealed record Caller(string Name, Roles Roles)
{
    /// <summary>The account that this process runs as, with every role. Only a depot's owner can open it.</summary>
    public static Caller Owner => new(Environment.UserName is { Length: > 0 } name ? name : $"uid {Packages.Account.Current}", Roles.All);

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told what the operation is doing, a few times in all.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Lets a caller whose process may die find out later whether the operation was committed.</summary>
    public LogMark? Mark { get; init; }

    public bool Is(string? name) => string.Equals(Name, name, StringComparison.OrdinalIgnoreCase);

    public bool HasAny(Roles roles) => (Roles & roles) != 0;
}
