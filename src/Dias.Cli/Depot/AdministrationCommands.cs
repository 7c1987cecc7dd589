using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class AdministrationCommands
{
    public static void Add(CommandSet commands)
    {
        AddSettings(commands.Group("config", "The depot's settings."));
        AddAgreements(commands.Group("agreement", "Submission agreements."));
        AddTrust(commands.Group("trust", "The certificates that signatures on deliveries are checked against."));
    }

    private static void AddSettings(CommandSet config)
    {
        static int Print(Invocation run, DepotSettings values, IEnumerable<Setting> settings)
        {
            run.Print.List(settings, setting => new JsonObject { ["key"] = setting.Key, ["value"] = setting.Get(values) }, ["Key", "Value", "Meaning"], setting => [setting.Key, setting.Get(values), setting.Meaning]);
            return ExitCode.Done;
        }
        config.Add("list", "List the settings.", [], run => Print(run, run.Depot.Settings, Administration.Settings));
        var (key, value) = (Word("key", "As 'dias config list' names it."), Word("value", "An empty value restores the default."));
        config.Add("set", "Change a setting.", [key, value], run =>
            Print(run, run.Depot.Administration.Set(run.Caller, run.Get(key), run.Get(value)), Administration.Settings.Where(setting => setting.Key == run.Get(key))));
    }

    private static void AddAgreements(CommandSet agreements)
    {
        static int Print(Invocation run, params IEnumerable<Agreement> all)
        {
            run.Print.List(
                all,
                agreement => new JsonObject
                {
                    ["reference"] = agreement.Reference,
                    ["title"] = agreement.Title,
                    ["creator"] = agreement.Creator,
                    ["quarantineDays"] = agreement.QuarantineDays,
                    ["attestation"] = agreement.NeedsAttestation,
                    ["scan"] = agreement.NeedsScan,
                    ["custody"] = agreement.Custody.ToString().ToLowerInvariant(),
                },
                ["Reference", "Title", "Creator", "Quarantine", "Attestation", "Custody"],
                agreement => [agreement.Reference, agreement.Title, agreement.Creator, agreement.QuarantineDays, agreement.NeedsAttestation ? "yes" : "no", agreement.Custody.ToString().ToLowerInvariant()]);
            return ExitCode.Done;
        }
        agreements.Add("list", "List the agreements.", [], run => Print(run, run.Depot.Agreements.All(run.Caller)));

        var (reference, title, creator) = (Word("reference", "How the parties refer to it."), Text("--title", "What it is about."), Text("--creator", "The creator that it is made with.", "name"));
        var days = new Option<int?>("--quarantine") { Description = "Days of quarantine; 21 for a new agreement.", HelpName = "days" };
        var attest = new Option<bool?>("--attest") { Description = "Whether two people must attest each delivery's checksum.", HelpName = "true|false" };
        var scan = new Option<bool?>("--require-scan") { Description = "Whether a file that could not be scanned for viruses stops a delivery.", HelpName = "true|false" };
        var custody = new Option<Custody?>("--custody") { Description = "Whether the depot comes to own the material.", HelpName = "transfer|deposit" };
        agreements.Add("set", "Register an agreement, or change the terms that are given.", [reference, title, creator, days, attest, scan, custody], run =>
        {
            var was = run.Depot.Agreements.All(run.Caller).FirstOrDefault(agreement => agreement.Reference == run.Get(reference)) ?? new Agreement { Reference = run.Get(reference) };
            return Print(run, run.Depot.Agreements.Save(run.Caller, was with
            {
                Title = run.Get(title) ?? was.Title,
                Creator = run.Get(creator) ?? was.Creator,
                QuarantineDays = run.Get(days) ?? was.QuarantineDays,
                NeedsAttestation = run.Get(attest) ?? was.NeedsAttestation,
                NeedsScan = run.Get(scan) ?? was.NeedsScan,
                Custody = run.Get(custody) ?? was.Custody,
            }));
        });
    }

    private static void AddTrust(CommandSet trust)
    {
        static int Print(Invocation run, params IEnumerable<TrustedCertificate> certificates)
        {
            run.Print.List(
                certificates,
                certificate => new JsonObject { ["thumbprint"] = certificate.Thumbprint, ["subject"] = certificate.Subject, ["expires"] = SafeXml.Time(certificate.Expires) },
                ["Thumbprint", "Subject", "Expires"],
                certificate => [certificate.Thumbprint, certificate.Subject, certificate.Expires]);
            return ExitCode.Done;
        }
        var (file, thumbprint) = (Word("file", "A certificate in PEM or DER."), Word("thumbprint", "As 'dias trust list' gives it."));
        trust.Add("list", "List the trusted certificates.", [], run => Print(run, run.Depot.Administration.Certificates(run.Caller)));
        trust.Add("add", "Trust a signer, or an authority behind signers.", [file], run => Print(run, run.Depot.Administration.Trust(run.Caller, File.ReadAllBytes(run.Get(file)))));
        trust.Add("remove", "Stop trusting a certificate.", [thumbprint], run => Print(run, run.Depot.Administration.Distrust(run.Caller, run.Get(thumbprint))));
    }
}
