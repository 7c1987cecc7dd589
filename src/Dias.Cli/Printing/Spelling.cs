using System.Text.Json;
using Dias.Packages;

namespace Dias.Cli;

/// <summary>How values are written in tables and in JSON. Scripts depend on it, so renaming an enum's member is a break.</summary>
internal static class Spelling
{
    /// <summary>In lower case with hyphens: <c>checked-out</c>.</summary>
    public static string Spelled(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string? Spelled(this DateTime? time) => time is { } known ? SafeXml.Time(known) : null;

    public static string Spelled(this bool value) => value ? "yes" : "no";
}
