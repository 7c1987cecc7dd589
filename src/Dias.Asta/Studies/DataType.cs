namespace Dias.Asta;

/// <summary>The six types of Schedule 9.</summary>
internal enum DataType
{
    Text,
    Integer,
    Decimal,
    Date,
    Time,
    Timestamp,
}

internal static class DataTypes
{
    public static bool IsNumeric(this DataType type) => type is DataType.Integer or DataType.Decimal;

    public static bool IsTemporal(this DataType type) => type is DataType.Date or DataType.Time or DataType.Timestamp;

    public static string ToText(this DataType type) => type.ToString().ToLowerInvariant();
}
