using System.Text;
using Dias.Packages;

namespace Dias.Depot;

internal static class SearchKey
{
    /// <summary>
    /// Folds case and composes letters, so that Æ finds æ and a name from macOS finds one from Windows. It is done here
    /// because SQLite folds ASCII only, and PostgreSQL folds by whatever locale it was set up with.
    /// </summary>
    public static string Of(string? text)
    {
        var safe = SafeText.Line(text?.Trim() ?? "");
        // Nothing below U+0300 is changed by composing, and looking costs far less than calling ICU.
        return (safe.AsSpan().ContainsAnyExceptInRange('\0', '\u02FF') ? safe.Normalize(NormalizationForm.FormC) : safe).ToLowerInvariant();
    }
}
