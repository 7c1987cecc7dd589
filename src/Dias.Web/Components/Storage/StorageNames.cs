using Dias.Web.Components.Shared;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Storage;

/// <summary>What the pages call the values of storage.</summary>
internal static class StorageNames
{
    public static string Name(this TargetKind kind) => kind switch
    {
        TargetKind.Disk => T["Disk"],
        TargetKind.Volume => T["Removable volume"],
        _ => "S3",
    };

    public static string Name(this CopyState state) => state switch
    {
        CopyState.Good => T["Sound"],
        CopyState.Corrupt => T["Corrupt"],
        CopyState.Missing => T["Missing"],
        _ => T["The catalogue disagrees"],
    };

    public static (Tone Tone, string Text) Health(this TargetStatus target) => target switch
    {
        { Settings.State: TargetState.Retired } => (Tone.Neutral, T["Retired"]),
        { Damaged: > 0 } => (Tone.Bad, T.Count(target.Damaged, "{0} damaged copy", "{0} damaged copies")),
        { Problem: not null, Settings.Kind: TargetKind.Volume } => (Tone.Neutral, T["Not mounted"]),
        { Problem: not null } => (Tone.Bad, T["Out of reach"]),
        _ => (Tone.Good, T["Sound"]),
    };

    public static (Tone Tone, string Text) Status(this MigrationState state) => state switch
    {
        MigrationState.Planned => (Tone.Neutral, T["Planned"]),
        MigrationState.Running => (Tone.Info, T["Running"]),
        MigrationState.Paused => (Tone.Warning, T["Paused"]),
        MigrationState.Stopped => (Tone.Bad, T["Stopped"]),
        MigrationState.Done => (Tone.Good, T["Done"]),
        _ => (Tone.Neutral, T["Cancelled"]),
    };

    public static string Describe(this FixitySchedule schedule) => Names.Line(
        schedule.MostMinutes is { } minutes ? T.Count(minutes, "at most {0} minute", "at most {0} minutes") : null,
        schedule.MostBytes is { } bytes ? T["at most {0}", T.Size(bytes)] : null,
        schedule.BytesPerSecond is { } rate ? $"{T.Size(rate)}/s" : null,
        schedule.Repair ? T["repairs"] : T["reports only"]);

    /// <summary>Rounded, since a tiny share would be written with an exponent, which screen readers do not take.</summary>
    public static double Share(long part, long whole) => Math.Round((double)part / Math.Max(1, whole), 2);

    /// <summary>A size that was typed, or null if the field is empty.</summary>
    public static long? Size(string? text) => Names.OrNull(text) is not { } given ? null
        : ByteSize.Parse(given) ?? throw new RefusedException(Refusal.BadRequest, T["Write a size as 200MB or 1.5TB."]);

    /// <summary>A size to edit. It reads back as exactly the same.</summary>
    public static string? Editable(long? bytes) => bytes switch
    {
        null => null,
        _ when bytes % 1_000_000_000 == 0 => $"{bytes / 1_000_000_000}GB",
        _ when bytes % 1_000_000 == 0 => $"{bytes / 1_000_000}MB",
        _ => $"{bytes}",
    };
}
