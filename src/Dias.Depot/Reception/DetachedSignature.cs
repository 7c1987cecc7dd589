using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.Pkcs;
using System.Security.Cryptography.X509Certificates;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>
/// Validates a detached CMS signature. <see cref="SignedCms"/> can check one only with all the content in memory, so
/// it parses here, and the signature is checked against the file's streamed digest.
/// </summary>
internal static class DetachedSignature
{
    private const int LargestSignature = 16 << 20;
    private const string RsaPss = "1.2.840.113549.1.1.10";

    public static X509Certificate2Collection Trusted(DepotFolder depot) =>
        [.. (Directory.Exists(depot.Trusted) ? Directory.GetFiles(depot.Trusted, "*.cer") : []).Order().Select(X509CertificateLoader.LoadCertificateFromFile)];

    public static Finding Verify(PackageFile signature, PackageFile signed, DepotFolder depot, DateTime now)
    {
        var path = signature.Path.Value;
        try
        {
            var cms = Decode(signature);
            var trusted = Trusted(depot);
            var signers = new List<string>();
            foreach (var signer in cms.SignerInfos)
            {
                if (signer.Certificate is not { } certificate)
                    return Finding.Error("signature-untrusted", path, "The signature does not carry its signer's certificate. Ask the sender to include it.");
                if (!Matches(signer, certificate, signed))
                    return Finding.Error("signature-invalid", path, $"The signature by {certificate.Subject} does not match {signed.Path}, which has changed since it was signed.");
                if (Distrust(certificate, cms.Certificates, trusted, now) is { } cause)
                    return Finding.Error("signature-untrusted", path,
                        $"{signed.Path} is signed by {certificate.Subject}, whom the depot does not trust ({cause}). Add the certificate with 'dias trust add' if it should.");
                signers.Add(certificate.Subject);
            }
            return signers.Count == 0
                ? Finding.Error("signature-invalid", path, "The file holds no signature.")
                : Finding.Info("signature-verified", path, $"{signed.Path} is signed by {string.Join(" and ", signers)}, whom the depot trusts. Revocation was not checked.");
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            return Finding.Error("signature-invalid", path, $"This is no CMS signature that Dias can read: {e.Message}");
        }
    }

    private static SignedCms Decode(PackageFile signature)
    {
        var bytes = signature.Size <= LargestSignature ? signature.ReadAllBytes() : throw new FormatException("It is too large to be a detached signature.");
        var cms = new SignedCms();
        cms.Decode(PemEncoding.TryFindUtf8(bytes, out var pem) ? Convert.FromBase64String(System.Text.Encoding.ASCII.GetString(bytes.AsSpan(pem.Base64Data))) : bytes);
        return cms;
    }

    private static bool Matches(SignerInfo signer, X509Certificate2 certificate, PackageFile signed)
    {
        var algorithm = HashAlgorithmName.FromOid(signer.DigestAlgorithm.Value ?? "");
        var digest = Convert.FromHexString(signed.Hex(algorithm));
        // With signed attributes, the signature covers those, and one of them is the file's digest.
        if (signer.SignedAttributes.Count > 0)
        {
            var stated = signer.SignedAttributes.Cast<CryptographicAttributeObject>().SelectMany(attribute => attribute.Values.OfType<Pkcs9MessageDigest>()).ToList();
            if (stated is not [var only] || !only.MessageDigest.SequenceEqual(digest))
                return false;
            digest = CryptographicOperations.HashData(algorithm, Encode(signer.SignedAttributes));
        }
        using var rsa = certificate.GetRSAPublicKey();
        using var ecdsa = certificate.GetECDsaPublicKey();
        return rsa?.VerifyHash(digest, signer.GetSignature(), algorithm, signer.SignatureAlgorithm.Value == RsaPss ? RSASignaturePadding.Pss : RSASignaturePadding.Pkcs1)
            ?? ecdsa?.VerifyHash(digest, signer.GetSignature(), DSASignatureFormat.Rfc3279DerSequence)
            ?? throw new CryptographicException("The signer's key is neither RSA nor ECDSA.");
    }

    /// <summary>The DER that RFC 5652, section 5.4, has the signer sign.</summary>
    private static byte[] Encode(CryptographicAttributeObjectCollection attributes)
    {
        var der = new AsnWriter(AsnEncodingRules.DER);
        using (der.PushSetOf())
        {
            foreach (var attribute in attributes)
            {
                using var sequence = der.PushSequence();
                der.WriteObjectIdentifier(attribute.Oid.Value!);
                using var values = der.PushSetOf();
                foreach (var value in attribute.Values)
                    der.WriteEncodedValue(value.RawData);
            }
        }
        return der.Encode();
    }

    /// <summary>Why the certificate is not trusted, or null if it is. Nothing is fetched, so revocation is not checked.</summary>
    private static string? Distrust(X509Certificate2 certificate, X509Certificate2Collection carried, X509Certificate2Collection trusted, DateTime now)
    {
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        (policy.TrustMode, policy.RevocationMode, policy.DisableCertificateDownloads) = (X509ChainTrustMode.CustomRootTrust, X509RevocationMode.NoCheck, true);
        (policy.VerificationTime, policy.VerificationTimeIgnored) = (now, false);
        policy.CustomTrustStore.AddRange(trusted);
        policy.ExtraStore.AddRange(carried);
        chain.Build(certificate);
        // Trust may end at the signer or at an authority below the root, so the chain need be sound only that far.
        foreach (var element in chain.ChainElements)
        {
            if (element.ChainElementStatus.Where(status => status.Status is not (X509ChainStatusFlags.PartialChain or X509ChainStatusFlags.UntrustedRoot))
                .ToList() is [var fault, ..])
                return fault.StatusInformation.Trim();
            if (trusted.Any(known => known.RawData.SequenceEqual(element.Certificate.RawData)))
                return null;
        }
        return "no trusted certificate is behind it";
    }
}
