using Dias.Packages;
using Quartz;

namespace Dias.Depot;

internal static class Cron
{
    /// <summary>The expression in Quartz's form. It may also be given as in a crontab, with five fields.</summary>
    public static string Checked(string text)
    {
        var fields = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return CronExpression.TryParse(string.Join(' ', fields), fields.Length == 5 ? CronFormat.Unix : CronFormat.Quartz, out var parsed)
            ? parsed.ToString()
            : throw RefusedException.BadRequest($"'{SafeText.Line(text)}' is no cron expression. '0 1 * * SUN' means Sundays at 01:00.");
    }
}
