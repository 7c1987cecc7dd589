using System.Globalization;
using System.Text.RegularExpressions;

namespace Dias.Noark;

internal enum DataKind
{
    Text,
    Integer,
    Decimal,
    Date,
    Boolean,
}

/// <summary>What the values of a field look like.</summary>
internal sealed partial class FieldType
{
    private static readonly string[] UsualDates =
    [
        "yyyy-MM-dd", "yyyyMMdd", "dd.MM.yyyy", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "dd.MM.yyyy HH:mm:ss", "dd.MM.yyyy HH:mm",
    ];

    private static readonly string[] UsualBooleans = ["true", "false", "T", "F", "1", "0", "J", "N", "Ja", "Nei", "Y", "Yes", "No"];

    private readonly string[] _dateFormats;
    private readonly string[] _booleans;
    private readonly char? _thousands;
    private readonly char? _point;

    public FieldType(string dataType, string? format = null)
    {
        (DataType, Format) = (dataType, format);
        Kind = dataType.ToUpperInvariant() switch
        {
            "INTEGER" or "INT" or "LONG" => DataKind.Integer,
            "FLOAT" or "DECIMAL" or "DOUBLE" => DataKind.Decimal,
            "DATE" or "DATETIME" => DataKind.Date,
            "BOOLEAN" => DataKind.Boolean,
            _ => DataKind.Text,
        };
        _dateFormats = format is not null && (Kind == DataKind.Date || format.Contains("yy", StringComparison.OrdinalIgnoreCase)) ? [DatePattern(format)] : UsualDates;
        _booleans = format?.Split('/', StringSplitOptions.TrimEntries) is { Length: 2 } pair ? pair : UsualBooleans;
        // A format such as n.nnn,nn shows the separators: the last is the decimal point, if the type has one and it is no blank.
        var marks = (format ?? "").Where(mark => mark is '.' or ',' or ' ').ToList();
        _point = Kind == DataKind.Decimal && marks is [.., not ' ' and var last] ? last : null;
        _thousands = marks.Count > (_point is null ? 0 : 1) ? marks[0] : null;
    }

    public string DataType { get; }

    public string? Format { get; }

    public DataKind Kind { get; }

    public char? Pad { get; init; }

    public bool IsRightAligned { get; init; }

    /// <summary>How the values are packed, as the description words it. Null if they are text.</summary>
    public string? PackType { get; init; }

    public IReadOnlySet<string> NullValues { get; init; } = new HashSet<string>();

    private bool AllowsExponent => Format?.Contains('E', StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The value without its padding, or null if it stands for none.</summary>
    public string? ValueOf(string raw, bool isFixedWidth)
    {
        var value = isFixedWidth ? raw.Trim(' ') : raw;
        if (string.IsNullOrWhiteSpace(value) || (NullValues.Count > 0 && NullValues.Contains(value.Trim())))
            return null;
        // Zeros are digits too: without them a date or a zero would no longer be one.
        if (Pad is { } pad && !char.IsAsciiDigit(pad))
            value = IsRightAligned ? value.TrimStart(pad) : value.TrimEnd(pad);
        return value.Length == 0 ? null : value;
    }

    public bool Accepts(string value) => Kind switch
    {
        _ when PackType is not null && PackedDecimal.IsDamaged(value) => false,
        DataKind.Integer => WholeNumber().IsMatch(Plain(value)) && (AllowsExponent || !value.AsSpan().ContainsAny('e', 'E')),
        DataKind.Decimal => Number(value) is not null,
        DataKind.Date => Date(value) is not null,
        DataKind.Boolean => IsBoolean(value),
        _ => Format?.ToUpperInvariant() switch
        {
            "FNR" => NorwegianNumbers.IsBirthNumber(value),
            "ORG" => NorwegianNumbers.IsOrganisationNumber(value),
            "KNR" => NorwegianNumbers.IsAccountNumber(value),
            _ => true,
        },
    };

    public bool IsBoolean(string value) => _booleans.Contains(value.Trim(), StringComparer.OrdinalIgnoreCase);

    public DateTime? Date(string value) => DateTime.TryParseExact(
        value.Trim(), _dateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault, out var date) ? date : null;

    /// <summary>Where a value lies among the others of a numeric or date field. Null for text, and for what does not fit the type.</summary>
    public double? Rank(string value) => Kind switch
    {
        DataKind.Integer or DataKind.Decimal => Number(value),
        DataKind.Date => Date(value)?.Ticks,
        _ => null,
    };

    /// <summary>The same text for values that mean the same, so that the key 007 finds 7.</summary>
    public string KeyForm(string value) =>
        Kind == DataKind.Integer && value.Trim() is var digits && digits.All(char.IsAsciiDigit) ? digits.TrimStart('0').PadLeft(1, '0') : value;

    public override string ToString() => Format is null ? DataType : $"{DataType} ({Format})";

    private double? Number(string value)
    {
        var plain = Plain(value);
        if (_point == ',' && plain.Contains('.'))
            return null;
        return double.TryParse(_point == '.' ? plain : plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;
    }

    private string Plain(string value) => _thousands is { } mark ? value.Trim().Replace(mark.ToString(), "", StringComparison.Ordinal) : value.Trim();

    // Descriptions write YYYYMMDD, dd.mm.yyyy and ÅÅÅÅ alike, so the letter case says nothing: m is minutes only after hours.
    private static string DatePattern(string format)
    {
        var afterHours = false;
        var pattern = Run().Replace(format, run =>
        {
            var length = run.Length;
            var letter = char.ToUpperInvariant(run.Value[0]);
            var minutes = afterHours;
            afterHours = letter == 'H' || (letter == 'T' && length == 2) || (afterHours && !char.IsLetter(letter));
            return letter switch
            {
                'Y' or 'Å' => new string('y', Math.Min(length, 4)),
                'M' => new string(minutes ? 'm' : 'M', length),
                'D' or 'S' or 'F' => new string(char.ToLowerInvariant(letter), Math.Min(length, letter == 'F' ? 7 : 2)),
                'H' => new string('H', length),
                'T' when length == 2 => "HH",
                'Z' or 'K' => "K",
                _ => string.Concat(run.Value.Select(literal => $"\\{literal}")),
            };
        });
        return pattern.Length == 1 ? "%" + pattern : pattern;
    }

    [GeneratedRegex(@"(.)\1*", RegexOptions.Singleline)]
    private static partial Regex Run();

    [GeneratedRegex(@"^[+-]?[0-9]+([eE]\+?[0-9]+)?$")]
    private static partial Regex WholeNumber();
}
