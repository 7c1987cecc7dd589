using System.Diagnostics.CodeAnalysis;
using Dias.Packages;
using Quartz;

namespace Dias.Depot;

/// <summary>Schedules, in the five fields of a crontab or in Quartz's form with seconds first.</summary>
public static class Cron
{
    public static bool TryParse(string? text, [NotNullWhen(true)] out CronExpression? cron)
    {
        var fields = text?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return CronExpression.TryParse(string.Join(' ', fields), fields.Length == 5 ? CronFormat.Unix : CronFormat.Quartz, out cron);
    }

    /// <summary>The expression in Quartz's form.</summary>
    internal static string Checked(string text) => TryParse(text, out var cron)
        ? cron.ToString()
        : throw RefusedException.BadRequest($"'{SafeText.Line(text)}' is no cron expression. '0 1 * * SUN' means Sundays at 01:00.");
}
