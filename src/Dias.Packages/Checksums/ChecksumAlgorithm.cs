using System.Security.Cryptography;

namespace Dias.Packages;

/// <summary>The digest algorithms that senders use, under the names that they spell them with.</summary>
public static class ChecksumAlgorithm
{
    /// <summary>Accepts <c>SHA-256</c>, <c>SHA256</c>, <c>sha_256</c> and the like. Null for an unknown name.</summary>
    public static HashAlgorithmName? Parse(string? name) => name == "SHA-256"
        ? HashAlgorithmName.SHA256
        : string.Concat((name ?? "").Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant() switch
        {
            "MD5" => HashAlgorithmName.MD5,
            "SHA1" => HashAlgorithmName.SHA1,
            "SHA256" => HashAlgorithmName.SHA256,
            "SHA384" => HashAlgorithmName.SHA384,
            "SHA512" => HashAlgorithmName.SHA512,
            _ => null,
        };
}
