using System.Globalization;
using Dias.Web.Components.Shared;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Oversight;

/// <summary>How an entry of the log is shown.</summary>
internal static class LogEntries
{
    public static DateTime When(this LogEntry entry) =>
        DateTime.TryParse(entry.Time, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time) ? time : DateTime.UnixEpoch;

    /// <summary>The AIC that it is about, or else the log of its subject, which has no page if it failed before it was registered.</summary>
    public static string? Href(this LogEntry entry) => entry.Aic is { } aic ? $"holdings/{aic}" : entry.Subject is { } subject ? $"log?about={subject}" : null;

    public static (Tone Tone, string Text) Status(this LogEntry entry) => entry.Outcome switch
    {
        "success" => (Tone.Good, T["Done"]),
        "warning" => (Tone.Warning, T["Warning"]),
        "failure" => (Tone.Bad, T["Failed"]),
        "refused" => (Tone.Warning, T["Refused"]),
        _ => (Tone.Neutral, T["Not checked"]),
    };
}
