using System.Globalization;

namespace Dias.Packages;

/// <summary>Bounds on what a package may ask of the machine. They lie well above real use.</summary>
public sealed record Limits
{
    /// <summary>Levels of elements in an XML document.</summary>
    public const int XmlDepth = 500;

    /// <summary>Bytes in one path inside a package.</summary>
    public const int PathBytes = 4096;

    /// <summary>Any archive may expand to this size, whatever its ratio.</summary>
    public const long FreeExpansion = 1L << 30;

    /// <summary>The built-in limits, or those in <c>DIAS_MAX_ENTRIES</c> and <c>DIAS_MAX_EXPANSION</c>.</summary>
    public static Limits Default { get; } = new();

    public long Entries { get; init; } = FromEnvironment("DIAS_MAX_ENTRIES") ?? 10_000_000;

    /// <summary>How many times its own size a compressed archive may expand to.</summary>
    public long ExpansionRatio { get; init; } = FromEnvironment("DIAS_MAX_EXPANSION") ?? 500;

    public long MostExpandedBytes(long archiveBytes) =>
        (long)Int128.Clamp((Int128)archiveBytes * ExpansionRatio, FreeExpansion, long.MaxValue);

    private static long? FromEnvironment(string name) =>
        long.TryParse(Environment.GetEnvironmentVariable(name), NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}
