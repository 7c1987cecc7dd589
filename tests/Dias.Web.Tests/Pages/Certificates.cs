using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Dias.Web.Tests.Pages;

internal static class Certificates
{
    /// <summary>In PEM, and valid for a year.</summary>
    public static byte[] SelfSigned(string name)
    {
        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName(name);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = TimeProvider.System.GetUtcNow();
        using var certificate = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256).CreateSelfSigned(now.AddDays(-1), now.AddYears(1));
        return Encoding.ASCII.GetBytes(certificate.ExportCertificatePem());
    }
}
