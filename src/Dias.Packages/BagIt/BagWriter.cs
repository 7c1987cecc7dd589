using System.Text;
using Dias.Packages.Exchange;

namespace Dias.Packages.BagIt;

/// <summary>
/// Writes BagIt 1.0 with SHA-256. One representation is the payload itself, and several get a folder each.
/// Records, schemas and documentation become tag files.
/// </summary>
public static class BagWriter
{
    /// <summary>Reads all content once, to hash it.</summary>
    /// <exception cref="BadPackageException">A file is unreadable, or two would get the same path.</exception>
    public static ExchangePackage Write(PackageDraft draft, CancellationToken cancellation = default) => ExchangePackage.Make(draft, bag =>
    {
        bag.AddFolder(Bag.Payload);
        foreach (var representation in draft.Representations)
            bag.Add(draft.Representations.Count == 1 ? Bag.Payload : Bag.Payload / PortableName.ForId(representation.Name), representation, cancellation);
        var payload = bag.Files.ToList();

        bag.Add(Bag.DescriptiveFolder, [.. draft.Descriptive.Select(record => record.File)], cancellation);
        bag.Add(PackagePath.Parse("metadata/preservation"), [.. draft.Preservation.Select(record => record.File)], cancellation);
        bag.Add(PackagePath.Parse("schemas"), draft.Schemas, cancellation);
        if (draft.Documentation is { Files.Count: > 0 } documentation)
            bag.Add(PackagePath.Parse("documentation"), documentation, cancellation);
        WriteLines(bag, Bag.Declaration, 0, ["BagIt-Version: 1.0", "Tag-File-Character-Encoding: UTF-8"]);
        WriteLines(bag, Bag.Info, 0, BagInfo.Lines(draft, payload));
        WriteManifest(bag, "manifest-sha256.txt", payload);
        WriteManifest(bag, "tagmanifest-sha256.txt", [.. bag.Files.Skip(payload.Count)]);
    });

    private static void WriteManifest(ExchangePackage bag, string name, List<PackageFile> files) =>
        WriteLines(bag, name, files.Count, files.Select(file => $"{file.Sha256}  {Encode(file.Path)}"));

    private static string Encode(PackagePath path) => new StringBuilder(path.Value).Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A").ToString();

    private static void WriteLines(ExchangePackage bag, string name, int count, IEnumerable<string> lines) => bag.Generate(PackagePath.Parse(name), count, stream =>
    {
        foreach (var line in lines)
            stream.Write(RawName.Encode(line + "\n"));
    });
}
