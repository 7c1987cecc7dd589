using System.Text.RegularExpressions;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

internal static partial class Wording
{
    /// <summary>A message without its advice for the command line, which a page gives as a field instead.</summary>
    public static string WithoutOptions(string message) => OptionAdvice().Replace(message, "");

    /// <summary>The path, if it is of that kind. Otherwise the user is told which field to mend.</summary>
    public static string Required(string path, PathKind kind, string field) =>
        path.Length == 0 ? throw Plainly.Refusal(T["Fill in the field “{0}”.", field])
        : Picking.Objection(path, kind) is { } objection ? throw Plainly.Refusal(objection)
        : path;

    [GeneratedRegex(@" \(--[a-z-]+\)|(?<=\.) (Give|Choose)[a-z ]* --[a-z-]+.*$")]
    private static partial Regex OptionAdvice();
}
