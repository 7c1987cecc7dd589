using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class TrustCommands
{
    public static void Add(CommandSet trust)
    {
        var (file, thumbprint) = (Word("file", "A certificate in PEM or DER."), Word("thumbprint", "As 'dias trust list' gives it."));
        trust.Add("list", "List the trusted certificates.", [], run => Print(run, run.Depot.Administration.Certificates(run.Caller)));
        trust.Add("add", "Trust a signer, or an authority behind signers.", [file], run =>
            Print(run, run.Depot.Administration.Trust(run.Caller, File.ReadAllBytes(run.Get(file)))));
        trust.Add("remove", "Stop trusting a certificate.", [thumbprint], run => Print(run, run.Depot.Administration.Distrust(run.Caller, run.Get(thumbprint))));
    }

    private static int Print(Invocation run, params IEnumerable<TrustedCertificate> certificates)
    {
        run.Print.List(
            certificates,
            certificate => new JsonObject { ["thumbprint"] = certificate.Thumbprint, ["subject"] = certificate.Subject, ["expires"] = SafeXml.Time(certificate.Expires) },
            ["Thumbprint", "Subject", "Expires"],
            certificate => [certificate.Thumbprint, certificate.Subject, certificate.Expires]);
        return ExitCode.Done;
    }
}
