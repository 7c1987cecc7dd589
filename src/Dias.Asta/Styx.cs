using Dias.Packages;

namespace Dias.Asta;

/// <summary>The program that a DIP is made for.</summary>
public enum DipFormat
{
    Spss,
    Stata,
    Sas,

    /// <summary>No program: the text files alone, with the missing codes as the archive has them.</summary>
    Csv,
}

/// <param name="Aip">A folder or an archive. Further media that lie beside a folder are found by their names.</param>
/// <param name="Format">The program that it is for.</param>
/// <param name="OutputFolder">Where the DIP and the folder with its report go.</param>
public sealed record DipRequest(string Aip, DipFormat Format, string OutputFolder)
{
    /// <summary>Media of the AIP that lie elsewhere.</summary>
    public IReadOnlyList<string> Media { get; init; } = [];

    /// <summary>By default as <see cref="Styx.Propose"/> gives them. A table that is not listed is left out.</summary>
    public IReadOnlyList<TableChoice>? Tables { get; init; }

    public bool Overwrite { get; init; }
}

/// <summary>Converts an AIP to a DIP.</summary>
public static class Styx
{
    /// <summary>The formats as the command line and the depot spell them.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. Enum.GetValues<DipFormat>().Select(NameOf)];

    /// <summary>One of <see cref="Formats"/>, in any case; otherwise null.</summary>
    public static DipFormat? ParseFormat(string name) =>
        Enum.GetValues<DipFormat>().Cast<DipFormat?>().FirstOrDefault(format => name.Equals($"{format}", StringComparison.OrdinalIgnoreCase));

    /// <summary>What each table would become: as the research index says, or for an AIP under order 1007 as its foreign keys suggest.</summary>
    /// <exception cref="BadPackageException">The AIP's indices cannot be read.</exception>
    public static IReadOnlyList<TableChoice> Propose(string aip, IEnumerable<string>? media = null, CancellationToken cancellation = default)
    {
        using var open = new OpenAip(aip, media ?? [], cancellation);
        return open.Package.Propose();
    }

    /// <summary>Writes the DIP, and compares every value of it with the AIP.</summary>
    /// <exception cref="IOException">The DIP exists already, or cannot be written.</exception>
    /// <exception cref="BadPackageException">The AIP is damaged or incomplete, or a choice does not fit it.</exception>
    public static ConversionResult Convert(DipRequest request, IProgress<AstaProgress>? progress = null, CancellationToken cancellation = default)
    {
        using var aip = new OpenAip(request.Aip, request.Media, cancellation);
        var name = DipBuilder.NameFor(aip.Package);
        var reports = ConversionReport.FolderFor(name);
        using var output = new StagedOutput(request.OutputFolder, [reports, name], request.Overwrite);
        var result = new DipBuilder(aip.Package, request.Format, output[name], new RowPasses(progress, cancellation)).Build(request.Tables);
        return ConversionReport.Publish(result, output, reports, ConversionReport.Files(result));
    }

    internal static string NameOf(DipFormat format) => format.ToString().ToLowerInvariant();
}
