namespace Dias.Depot.Tests;

internal static class Signing
{
    /// <summary>Signs a file with OpenSSL, as <c>FILE.p7s</c>, with a key that an authority of the test's own has certified.</summary>
    /// <returns>The authority's certificate.</returns>
    public static byte[] Sign(TestDepot test, string file, string key = "ec", params string[] options)
    {
        var folder = test.Temp.Folder($"keys/{Guid.NewGuid()}");
        void OpenSsl(params string[] arguments) => Tool.RunIn(folder, "openssl", arguments).Succeeded();
        string[] curve = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"];
        OpenSsl(["req", "-x509", .. curve, "-noenc", "-keyout", "ca.key", "-out", "ca.pem", "-subj", "/CN=Test authority", "-days", "30"]);
        OpenSsl(["req", "-x509", .. key == "ec" ? curve : ["-newkey", key], "-noenc", "-keyout", "signer.key", "-out", "signer.pem", "-subj", "/CN=Test sender", "-days", "30", "-CA", "ca.pem", "-CAkey", "ca.key"]);
        OpenSsl(["cms", "-sign", "-binary", "-in", file, "-signer", "signer.pem", "-inkey", "signer.key", "-out", $"{file}.p7s", "-outform", "DER", .. options]);
        // The certificates are valid from the real time, which the test's clock has not kept up with.
        test.Clock.Advance(TimeSpan.FromHours(1));
        return File.ReadAllBytes($"{folder}/ca.pem");
    }
}
