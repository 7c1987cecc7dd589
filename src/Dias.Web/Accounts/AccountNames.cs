using System.Text;
using System.Text.RegularExpressions;

namespace Dias.Web;

/// <summary>
/// The depot tells people apart by name, and some steps need two people. So a name has one spelling: no spaces, no
/// invisible or look-alike characters, and no second name that differs from it only in case or punctuation.
/// </summary>
internal static partial class AccountNames
{
    public const string Rule = "A name has 1 to 64 characters, and starts with a letter or a digit. Use a to z, æ, ø, å, ä, ö, digits and . _ - @.";

    /// <summary>The name's one spelling; null if it breaks the <see cref="Rule"/>.</summary>
    public static string? Tidy(string? name)
    {
        if (name is null || !name.IsNormalizable())
            return null;
        var composed = name.Trim().ToLowerInvariant().Normalize();
        return Allowed().IsMatch(composed) ? composed : null;
    }

    public static string Checked(string? name) => Tidy(name) ?? throw new RefusedException(Refusal.BadRequest, Rule);

    /// <summary>Equal for names that count as the same.</summary>
    public static string Key(string name)
    {
        var composed = name.IsNormalizable() ? name.Normalize(NormalizationForm.FormC) : name;
        return string.Concat(composed.Trim().Where(letter => letter is not ('.' or '_' or '-' or '\0'))).ToUpperInvariant();
    }

    private static bool IsNormalizable(this string text) => !text.Any(letter => char.IsSurrogate(letter) || letter >= '\uFDD0');

    [GeneratedRegex(@"^[a-zæøåäö0-9][a-zæøåäö0-9._@-]{0,63}\z")]
    private static partial Regex Allowed();

    internal sealed class Normalizer : Microsoft.AspNetCore.Identity.ILookupNormalizer
    {
        public string? NormalizeName(string? name) => name is null ? null : Key(name);

        public string? NormalizeEmail(string? email) => email?.ToUpperInvariant();
    }
}
