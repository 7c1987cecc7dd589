using System.Text.Json.Serialization;

namespace Dias.Files;

public enum RulePurpose
{
    /// <summary>The tool's exit code says whether the file is sound.</summary>
    Validation,

    /// <summary>What the tool prints is kept.</summary>
    TechnicalMetadata,

    /// <summary>The tool writes a copy to preserve beside the original.</summary>
    Preservation,

    /// <summary>The tool writes a copy to hand out.</summary>
    Access,
}

/// <summary>A tool to run on files of some formats.</summary>
public sealed record FormatRule
{
    internal const string Input = "{input}", Output = "{output}", OutputFolder = "{outputFolder}";

    /// <summary>Letters, digits and hyphens. Events and campaigns name the rule by it.</summary>
    public required string Id { get; init; }

    public required RulePurpose Purpose { get; init; }

    public string Description { get; init; } = "";

    public bool Enabled { get; init; } = true;

    /// <summary>The formats that it applies to.</summary>
    public required IReadOnlyList<string> Puids { get; init; }

    /// <summary>A name without a folder, which the <see cref="Toolbox"/> must allow.</summary>
    public required string Program { get; init; }

    /// <summary>Passed one by one, with <c>{input}</c>, <c>{output}</c> and <c>{outputFolder}</c> replaced. They never hold a delivered name.</summary>
    public required IReadOnlyList<string> Arguments { get; init; }

    /// <summary>Of the copy, or of the file that holds the technical metadata.</summary>
    public string? OutputExtension { get; init; }

    /// <summary>The copy is kept only if it is identified as one of these.</summary>
    public IReadOnlyList<string> OutputPuids { get; init; } = [];

    /// <summary>Exit codes by which the tool says that it succeeded with warnings.</summary>
    public IReadOnlyList<int> WarningExitCodes { get; init; } = [];

    public int TimeLimitSeconds { get; init; } = 300;

    [JsonIgnore]
    public bool MakesCopy => Purpose is RulePurpose.Preservation or RulePurpose.Access;

    public bool AppliesTo(Identification format) => format.Puids.Any(Puids.Contains);

    /// <summary>What is wrong with the rule, in words for whoever edits it.</summary>
    public IEnumerable<string> Problems()
    {
        static bool IsPlain(string? text, string others) => !string.IsNullOrEmpty(text) && text.All(c => char.IsAsciiLetterOrDigit(c) || others.Contains(c));
        bool Mentions(string placeholder) => Arguments.Any(argument => argument?.Contains(placeholder, StringComparison.Ordinal) == true);
        if (!IsPlain(Id, "-"))
            yield return "The id must be letters, digits and hyphens.";
        if (Puids.Count == 0 || !Puids.Concat(OutputPuids).All(puid => IsPlain(puid, "-/") && puid.Contains('/')))
            yield return "It needs one or more PUIDs, each written like fmt/353.";
        if (!IsPlain(Program, "-_."))
            yield return "The program must be a name without a folder.";
        if (!Mentions(Input) || Arguments.Any(argument => argument is null || argument.Contains('\0')))
            yield return $"The arguments must be texts, and one must hold {Input}.";
        if (Purpose != RulePurpose.Validation && !IsPlain(OutputExtension, ""))
            yield return "It needs an outputExtension of letters and digits, without a dot.";
        if (MakesCopy && (OutputPuids.Count == 0 || !(Mentions(Output) || Mentions(OutputFolder))))
            yield return $"A rule that makes a copy needs outputPuids, and an argument with {Output} or {OutputFolder}.";
        if (TimeLimitSeconds <= 0)
            yield return "The time limit must be one second or more.";
    }
}
