namespace Dias.Noark;

/// <summary>The Norwegian numbers that end in check digits modulo 11. Spaces and full stops between the digits are allowed.</summary>
internal static class NorwegianNumbers
{
    /// <summary>D-numbers add 40 to the day, and H-numbers add 40 to the month.</summary>
    public static bool IsBirthNumber(string text) =>
        Digits(text) is { Length: 11 } digits
        && Checks(digits, [3, 7, 6, 1, 8, 9, 4, 5, 2, 1]) && Checks(digits, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2, 1])
        && ((digits[0] * 10) + digits[1]) % 40 is >= 1 and <= 31 && ((digits[2] * 10) + digits[3]) % 40 is >= 1 and <= 12;

    public static bool IsOrganisationNumber(string text) => Digits(text) is { Length: 9 } digits && Checks(digits, [3, 2, 7, 6, 5, 4, 3, 2, 1]);

    public static bool IsAccountNumber(string text) => Digits(text) is { Length: 11 } digits && Checks(digits, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2, 1]);

    private static int[] Digits(string text) =>
        text.All(c => char.IsAsciiDigit(c) || c is ' ' or '.') ? [.. text.Where(char.IsAsciiDigit).Select(digit => digit - '0')] : [];

    private static bool Checks(int[] digits, int[] weights) => weights.Zip(digits, (weight, digit) => weight * digit).Sum() % 11 == 0;
}
