using System.Globalization;

namespace Dias.Asta.StatFiles;

/// <summary>A number, a text, a special missing value, or (the default) the plain missing value.</summary>
public readonly record struct StatValue
{
    private readonly double? _number;

    private StatValue(double? number, string? text, char special) => (_number, Text, Special) = (number, text, special);

    public static StatValue Missing => default;

    /// <summary>NaN unless <see cref="IsNumber"/>.</summary>
    public double Number => _number ?? double.NaN;

    /// <summary>Null unless this is text.</summary>
    public string? Text { get; }

    /// <summary><c>a</c> to <c>z</c> for Stata's .a-.z and SAS's .A-.Z, <c>_</c> for SAS's ._, and otherwise NUL.</summary>
    public char Special { get; }

    public bool IsNumber => _number is not null;

    public bool IsSpecial => Special != '\0';

    /// <summary>Plain or special missing. Text is never missing, and a user's missing code is an ordinary value.</summary>
    public bool IsMissing => _number is null && Text is null;

    /// <summary>NaN gives the plain missing value.</summary>
    public static StatValue Of(double number) => double.IsNaN(number) ? Missing : new(number, null, '\0');

    public static StatValue Of(string text) => new(null, text, '\0');

    /// <param name="letter">An English letter in either case, or <c>_</c>.</param>
    public static StatValue SpecialMissing(char letter) => char.IsAsciiLetter(letter) || letter == '_'
        ? new(null, null, char.ToLowerInvariant(letter))
        : throw new ArgumentOutOfRangeException(nameof(letter), letter, "A special missing value is a letter or an underscore.");

    /// <summary>The text, the shortest digits that give the number back, <c>.a</c> or <c>.</c>.</summary>
    public override string ToString() => Text ?? _number?.ToString("R", CultureInfo.InvariantCulture) ?? (IsSpecial ? $".{Special}" : ".");
}
