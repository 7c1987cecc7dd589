namespace Dias.Packages;

public enum FindingLevel
{
    Info,
    Warning,
    Error,
}

/// <summary>Something that a check found in a package.</summary>
/// <param name="Code">Stable across releases, so that scripts can depend on it.</param>
/// <param name="Level">An error makes the package invalid.</param>
/// <param name="Path">The place, relative to the package's root. Empty for the package as a whole.</param>
/// <param name="Message">What was found, and what to do about it.</param>
public sealed record Finding(string Code, FindingLevel Level, string Path, string Message)
{
    /// <summary>The line in the file, counted from 1.</summary>
    public long? Line { get; init; }

    /// <summary>An error that nobody can accept: the package cannot be read safely, or it is infected.</summary>
    public bool IsFatal { get; init; }

    /// <summary>The check could not run. That is never a pass.</summary>
    public bool IsNotChecked { get; init; }

    /// <summary>Further facts by name, such as a clause, a record's id or guidance in another language.</summary>
    public IReadOnlyDictionary<string, string>? Details { get; init; }

    /// <summary>For the last finding of a list that was cut short: how many it stands for.</summary>
    internal long StandsFor { get; init; }

    public static Finding Error(string code, string path, string message) => Create(code, FindingLevel.Error, path, message);

    public static Finding Warning(string code, string path, string message) => Create(code, FindingLevel.Warning, path, message);

    public static Finding Info(string code, string path, string message) => Create(code, FindingLevel.Info, path, message);

    public static Finding Fatal(string code, string path, string message) => Error(code, path, message) with { IsFatal = true };

    public static Finding NotChecked(string code, string path, string message) => Warning(code, path, message) with { IsNotChecked = true };

    public override string ToString() =>
        $"{Level.ToString().ToLowerInvariant()} {Code}{(Path.Length == 0 ? "" : " " + Path)}{(Line is { } line ? $":{line}" : "")}: {Message}";

    // Findings quote names and values from the package, and end up in XML, JSON, databases and terminals.
    private static Finding Create(string code, FindingLevel level, string path, string message) =>
        new(code, level, SafeText.Line(path), SafeText.Line(message));
}
