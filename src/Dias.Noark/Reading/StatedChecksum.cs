using System.Security.Cryptography;
using System.Text;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>A checksum as the sender wrote it down. Either part may be missing.</summary>
internal readonly record struct StatedChecksum(string? Algorithm, string? Value)
{
    private const long LargestCompared = 16 << 20;

    public bool IsAbsent => string.IsNullOrEmpty(Value);

    /// <summary>Reports a mismatch or an unusable algorithm. Only for a schema is a change of line ends forgiven.</summary>
    /// <param name="source">Where the checksum is stated, for the message.</param>
    /// <returns>Whether the file has the checksum.</returns>
    public bool Verify(PackageFile file, TestLog log, Test test, Place place, string source, bool isSchema = false)
    {
        if (ChecksumAlgorithm.Parse(Algorithm) is not { } algorithm)
        {
            var name = Words.Quote(Algorithm ?? "");
            log.Error(test, place,
                $"The checksum algorithm {name} in {source} is missing or unknown, so the file cannot be verified. Ask the sender for SHA-256.",
                $"Sjekksumalgoritmen {name} i {source} mangler eller er ukjent, så filen kan ikke kontrolleres. Be avsenderen om SHA-256.");
            return false;
        }
        var found = file.Hex(algorithm);
        if (Is(found))
            return true;
        var onlyLineEnds = MatchesWithOtherLineEnds(file, algorithm);
        var stated = Words.Cut(Value ?? "");
        var message = new Words($"The file's {Algorithm} is {found}, but {source} says {stated}.", $"Filens {Algorithm} er {found}, men {source} oppgir {stated}.");
        log.Add(test, isSchema && onlyLineEnds ? FindingLevel.Warning : FindingLevel.Error, place, message + Advice(onlyLineEnds, isSchema));
        return false;
    }

    private static Words Advice(bool onlyLineEnds, bool isSchema) => (onlyLineEnds, isSchema) switch
    {
        (true, true) => new("Only the line ends differ, so the schema means the same.", "Bare linjeskiftene er ulike, så skjemaet betyr det samme."),
        (true, false) => new("Its line ends have been changed. Ask the sender for the original.", "Linjeskiftene er endret. Be avsenderen om originalen."),
        _ => new("The file has been changed. Ask the sender for the original.", "Filen er endret. Be avsenderen om originalen."),
    };

    // Some systems write Base64, though hexadecimal is asked for.
    private bool Is(string hex) => hex.Equals(Value, StringComparison.OrdinalIgnoreCase) || Convert.ToBase64String(Convert.FromHexString(hex)) == Value;

    private bool MatchesWithOtherLineEnds(PackageFile file, HashAlgorithmName algorithm)
    {
        if (file.Size > LargestCompared || file.Path.Extension is not ("xsd" or "xml" or "csv" or "txt" or "dat"))
            return false;
        var withLineFeeds = Encoding.Latin1.GetString(file.ReadAllBytes()).Replace("\r\n", "\n", StringComparison.Ordinal);
        return Is(Hex(withLineFeeds)) || Is(Hex(withLineFeeds.Replace("\n", "\r\n", StringComparison.Ordinal)));

        string Hex(string text) => Convert.ToHexStringLower(CryptographicOperations.HashData(algorithm, Encoding.Latin1.GetBytes(text)));
    }
}
