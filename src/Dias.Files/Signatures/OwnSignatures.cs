using System.Globalization;
using Dias.Packages;

namespace Dias.Files;

/// <summary>Reads <c>schemas/signatures.tsv</c>, whose head explains its notation.</summary>
internal static class OwnSignatures
{
    public static SignatureSet Read()
    {
        using var text = new StreamReader(typeof(OwnSignatures).Assembly.GetManifestResourceStream("signatures.tsv")!);
        var containers = new List<ContainerSignature>();
        var formats = text.ReadToEnd().Split('\n').Where(line => line is not ("" or ['#', ..])).Select(line => ToFormat(line.Split('\t'), containers)).ToList();
        formats.Single(entry => entry.Id == "x-fmt/263").Opens = ContainerType.Zip;
        formats.Single(entry => entry.Id == "fmt/111").Opens = ContainerType.Ole2;
        return new SignatureSet($"built-in signatures of {Product.Name} {Product.Version} for {formats.Count} common formats", IsOfficial: false, formats,
            containers);
    }

    private static FormatEntry ToFormat(string[] cells, List<ContainerSignature> containers)
    {
        string? Cell(int i) => cells[i] == "-" ? null : cells[i];
        var format = new FileFormat(cells[0], cells[1], Cell(2), Cell(3), Cell(4)?.Split(' ') ?? []);
        var entry = new FormatEntry(format.Puid, format, Cell(5)?.Split(' ') ?? []) { HasSignature = cells.Length > 6 };
        foreach (var signature in cells[6..])
        {
            if (signature.Split(": ", 2) is [("zip" or "ole2") and var type, var entries])
                containers.Add(new ContainerSignature(Enum.Parse<ContainerType>(type, ignoreCase: true), entry, ToEntries(entries)));
            else
                entry.Signatures.Add(ToSignature(signature));
        }
        return entry;
    }

    private static Dictionary<string, List<Signature>> ToEntries(string text) => text.Split(" ; ").Select(entry => entry.Split(" = ", 2))
        .ToDictionary(entry => entry[0], entry => entry.Skip(1).Select(ToSignature).ToList());

    private static Signature ToSignature(string text) => new(text.Split(" & ").Select(ToSequence));

    private static ByteSequence ToSequence(string text)
    {
        var (place, pattern) = text.Split(' ', 2) is [['@', ..] at, var rest] ? (at[1..], rest) : ("0", text);
        var (placement, range) = place == "any" ? (Placement.Anywhere, "0")
            : place.StartsWith("end:", StringComparison.Ordinal) ? (Placement.End, place[4..])
            : (Placement.Start, place);
        var offsets = range.Split('-').Select(offset => int.Parse(offset, CultureInfo.InvariantCulture)).ToList();
        return new ByteSequence(placement, [new SubSequence(BytePattern.Parse(pattern), Side.Empty, Side.Empty, offsets[0], offsets[^1])]);
    }
}
