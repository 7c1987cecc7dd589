using System.Globalization;

namespace Dias.Depot;

/// <summary>Sizes as people write them.</summary>
public static class ByteSize
{
    private const string Prefixes = "KMGTP";

    /// <summary>Reads 500, 200MB, 1.5 T or 4GiB: powers of 1000, and of 1024 with an i. Null if the text is no size.</summary>
    public static long? Parse(string text)
    {
        text = text.Trim().ToUpperInvariant();
        var number = text.TrimEnd([.. Prefixes, 'I', 'B']);
        decimal? factor = text[number.Length..] switch
        {
            "" or "B" => 1,
            [var prefix, .. var rest] when Prefixes.Contains(prefix) && rest is "" or "B" or "IB" =>
                (decimal)Math.Pow(rest == "IB" ? 1024 : 1000, Prefixes.IndexOf(prefix) + 1),
            _ => null,
        };
        // A comma is refused: it would mean thousands to some and decimals to others.
        return decimal.TryParse(number.Trim(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value) && value <= long.MaxValue / factor
            ? (long?)(value * factor)
            : null;
    }
}
