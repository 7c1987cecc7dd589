using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class AlertCommands
{
    public static void Add(CommandSet alert)
    {
        alert.Add("show", "Show who is told.", [], run => Print(run, run.Depot.Alerts.Settings(run.Caller)));

        var (webhook, to) = (Text("--webhook", "Gets a POST with JSON.", "url"), Text("--to", "E-mail addresses, with commas between.", "addresses"));
        var (from, smtp) = (Text("--from", "The sender's address.", "address"), Text("--smtp", "The mail server.", "host[:port]"));
        var user = Text("--user", "The account on the mail server. Its password is read from $DIAS_SMTP_PASSWORD.", "name");
        var tls = TrueOrFalse("--tls", "Whether to use STARTTLS.");
        alert.Add("set", "Change the values that are given. An empty one is removed.", [webhook, to, from, smtp, tls, user], run =>
            Print(run, run.Depot.Alerts.Change(run.Caller, was => new AlertSettings
            {
                Webhook = run.Get(webhook) ?? was.Webhook,
                To = run.Get(to) ?? was.To,
                From = run.Get(from) ?? was.From,
                Smtp = run.Get(smtp) ?? was.Smtp,
                Tls = run.Get(tls) ?? was.Tls,
                User = run.Get(user) ?? was.User,
            })));

        alert.Add("test", "Send a test.", [], run =>
        {
            var failures = run.Depot.Alerts.Test(run.Caller);
            run.Print.Outcome(new JsonObject { ["sent"] = failures.Count == 0 }, failures.Count == 0
                ? "The test was sent."
                : "The test could not be sent to all.", failures);
            return failures.Count == 0 ? ExitCode.Done : ExitCode.CouldNotRun;
        });
    }

    private static int Print(Invocation run, AlertSettings settings)
    {
        run.Print.Result(
            new JsonObject
            {
                ["webhook"] = settings.Webhook,
                ["to"] = settings.To,
                ["from"] = settings.From,
                ["smtp"] = settings.Smtp,
                ["tls"] = settings.Tls,
                ["user"] = settings.User
            },
            $"Alerts go to {settings}.");
        return ExitCode.Done;
    }
}
