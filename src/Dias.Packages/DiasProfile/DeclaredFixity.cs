using Dias.Packages.Mets;

namespace Dias.Packages;

internal static class DeclaredFixity
{
    /// <summary>Null if the file has the declared size and checksum.</summary>
    /// <param name="file">The file as found.</param>
    /// <param name="declared">What the sender says.</param>
    /// <param name="declarer">The document that says it.</param>
    /// <param name="code">The code for a mismatch.</param>
    public static Finding? Compare(PackageFile file, MetsEntry declared, string declarer, string code)
    {
        const string Advice = "It has changed since it was packed. Ask the sender for a new copy.";
        if (declared.Size is { } size && size != file.Size)
            return Finding.Error(code, file.Path.Value, $"{declarer} declares {size} bytes, but the file has {file.Size}, so its checksum cannot match. {Advice}");
        if (string.IsNullOrEmpty(declared.Checksum))
            return Finding.NotChecked("checksum-not-checked", file.Path.Value, $"{declarer} gives no checksum for this file.");
        if ((ChecksumAlgorithm.Parse(declared.Algorithm) ?? ByLength(declared)) is not { } algorithm)
            return Finding.Error("checksum-unknown", file.Path.Value,
                $"{declarer} gives a checksum in '{declared.Algorithm}', which Dias does not know. Ask the sender for SHA-256.");
        var found = file.Hex(algorithm);
        return found.Equals(declared.Checksum, StringComparison.OrdinalIgnoreCase)
            ? null
            : Finding.Error(code, file.Path.Value, $"{declarer} declares the {algorithm.Name} checksum {declared.Checksum}, but the file has {found}. {Advice}");
    }

    private static System.Security.Cryptography.HashAlgorithmName? ByLength(MetsEntry declared) => !string.IsNullOrWhiteSpace(declared.Algorithm)
        ? null
        : ChecksumAlgorithm.Parse(declared.Checksum?.Length switch { 32 => "MD5", 40 => "SHA1", 64 => "SHA256", 96 => "SHA384", 128 => "SHA512", _ => null });
}
