namespace Dias.Packages;

/// <summary>A publisher's schema, vocabulary or signature file, which Dias may install but not ship.</summary>
/// <param name="Name">Its path in the schema folder, such as <c>dias/mets/DIAS_METS.xsd</c>.</param>
/// <param name="Sha256">The checksum that an installed copy must have.</param>
/// <param name="Address">Where it is downloaded from.</param>
public sealed record OfficialFile(string Name, Checksum Sha256, Uri Address)
{
    private static readonly Lazy<OfficialFile[]> Listed = new(() =>
    [
        .. System.Text.Encoding.UTF8.GetString(OwnSchemas.Bytes("official.tsv")).Split('\n')
            .Where(line => line is [not '#', ..])
            .Select(line => line.TrimEnd().Split('\t'))
            .Select(cells => new OfficialFile(cells[0], Checksum.Parse(cells[1]), new Uri(cells[2]))),
    ]);

    /// <summary>The list in <c>schemas/official.tsv</c>.</summary>
    public static IReadOnlyList<OfficialFile> All => Listed.Value;
}
