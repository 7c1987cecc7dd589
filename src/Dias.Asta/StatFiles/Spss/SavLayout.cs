namespace Dias.Asta.StatFiles;

/// <summary>The numbers that reading and writing a .sav file must agree on.</summary>
internal static class SavLayout
{
    /// <summary>A row is made of cells of this many bytes: one for a number, and as many as it takes for a text.</summary>
    public const int Cell = 8;

    public const double SystemMissing = double.MinValue;
    public const int LongestText = 32767;

    /// <summary>A longer text is spread over several variables, its segments.</summary>
    public const int LongestSegment = 255;

    /// <summary>SPSS sets aside a segment for every 252 bytes, although it fills each with 255.</summary>
    private const int BytesPerSegment = 252;

    public static double Lowest { get; } = Math.BitIncrement(double.MinValue);

    public static int Cells(int width) => width == 0 ? 1 : (width + Cell - 1) / Cell;

    public static int[] SegmentWidths(int width)
    {
        var count = width <= LongestSegment ? 1 : (width + BytesPerSegment - 1) / BytesPerSegment;
        return [.. Enumerable.Repeat(LongestSegment, count - 1), width - ((count - 1) * BytesPerSegment)];
    }

    /// <summary>The width that <see cref="SegmentWidths"/> was given.</summary>
    public static int WidthOf(int[] segments) => ((segments.Length - 1) * BytesPerSegment) + segments[^1];
}

internal enum SavRecord
{
    Variable = 2,
    ValueLabels = 3,
    LabelledVariables = 4,
    Documents = 6,
    Extension = 7,
    End = 999,
}

internal enum SavExtension
{
    Machine = 3,
    Floats = 4,
    LongNames = 13,
    VeryLongTexts = 14,
    RowCount = 16,
    Encoding = 20,
    LongTextLabels = 21,
    LongTextMissing = 22,
}

/// <summary>In compressed rows, each cell is one of these or a small number plus the bias.</summary>
internal static class SavCode
{
    public const byte Padding = 0;
    public const byte End = 252;
    public const byte Literal = 253;
    public const byte Blanks = 254;
    public const byte Missing = 255;
}
