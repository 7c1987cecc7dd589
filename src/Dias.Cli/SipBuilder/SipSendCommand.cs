using System.Text.Json.Nodes;
using Dias.Packages;
using Dias.SipBuilder;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class SipSendCommand
{
    /// <summary>Not an option, since other users can see a command's arguments.</summary>
    private const string SecretVariable = "DIAS_CLIENT_SECRET";

    public static void Add(CommandSet commands)
    {
        var paths = Paths("path", "A package, or a folder of zips and tars.");
        var to = Text("--to", "The address of the depot's server.", "url", required: true);
        var client = Text("--client", $"The id of an API client with the role archivist. Its secret is read from ${SecretVariable}.", "id", required: true);
        var agreement = Text("--agreement", "The agreement that the packages are delivered under.", "reference");
        var again = Flag("--again", "Send also what this depot has received before.");
        var allowHttp = Flag("--allow-http", "Send in clear to another machine.");
        commands.Add("send", "Send packages to a depot's reception, through its API.", [paths, to, client, agreement, again, allowHttp], run =>
        {
            var secret = run.Variable(SecretVariable) ?? throw new UsageException($"Set {SecretVariable} to the client's secret.");
            using var sender = new SipSender(new SendSettings(run.Get(to)!, run.Get(client)!, secret)
            {
                Agreement = run.Get(agreement),
                SendsAgain = run.Get(again),
                AllowsHttp = run.Get(allowHttp),
            });
            return SipSender.PackagesIn(run.Get(paths)).Max(package => Print(run.Print, sender.SendAsync(package, null, run.Cancellation).GetAwaiter().GetResult()));
        });
    }

    private static int Print(Printer print, SendResult result)
    {
        var status = result.Status.Spelled();
        var json = new JsonObject
        {
            ["path"] = SafeText.Line(result.Path),
            ["status"] = status,
            ["delivery"] = result.Delivery,
            ["findings"] = Printer.ToJson(result.Findings),
        };
        if (result.Error is not null)
            json["error"] = result.Error;
        print.Result(json, () =>
        {
            print.Line($"{status,-9}{SafeText.Line(result.Path)}: {result.Error ?? $"delivery {result.Delivery}"}");
            print.Findings(result.Findings.Where(finding => finding.Level > FindingLevel.Info));
        });
        return result.HasErrors ? ExitCode.Errors : ExitCode.Done;
    }
}
