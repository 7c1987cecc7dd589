using System.Net;
using System.Net.Mail;
using System.Text;
using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Who is told of damage. With neither a webhook nor addresses, it is only logged and shown.</summary>
public sealed record AlertSettings
{
    /// <summary>Gets a POST with JSON. Its path may be a secret, so only its host is ever shown or logged.</summary>
    public string? Webhook { get; set; }

    /// <summary>E-mail addresses, separated by commas.</summary>
    public string? To { get; set; }

    public string? From { get; set; }

    /// <summary>The mail server, as <c>HOST</c> or <c>HOST:PORT</c>.</summary>
    public string? Smtp { get; set; }

    /// <summary>Use STARTTLS.</summary>
    public bool Tls { get; set; }

    /// <summary>Its password is read from <c>DIAS_SMTP_PASSWORD</c>.</summary>
    public string? User { get; set; }

    public override string ToString() => Webhook is null && To is null ? "nobody" : string.Join(" and ", new[]
    {
        Webhook is null ? null : $"a webhook at {new Uri(Webhook).GetLeftPart(UriPartial.Authority)}",
        To is null ? null : $"{To} through {Smtp}",
    }.OfType<string>());
}

/// <summary>E-mail and webhooks for what a fixity check finds.</summary>
public sealed class Alerts
{
    private const int MostFindings = 50;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly DiasDepot _depot;

    internal Alerts(DiasDepot depot) => _depot = depot;

    /// <summary>The webhook is cut down to its server.</summary>
    public AlertSettings Settings(Caller caller) => _depot.Read(caller, Roles.Overseers, step => Shown(new Vault(step).Settings.Alerts ?? new AlertSettings()));

    /// <summary>An empty text removes a value.</summary>
    public AlertSettings Change(Caller caller, Func<AlertSettings, AlertSettings> edit) =>
        _depot.Run(caller, Operation.Configure, Roles.Administrator, step => StorageFile.Change(step, settings =>
    {
        settings.Alerts = Checked(edit(settings.Alerts ?? new AlertSettings()));
        step.Log(Operation.Configure, $"Alerts go to {settings.Alerts}.");
        return Shown(settings.Alerts);
    }));

    /// <summary>Sends a test, and gives what went wrong.</summary>
    public IReadOnlyList<Finding> Test(Caller caller) => _depot.Run(caller, Operation.Alert, Roles.Administrator, step =>
        new Vault(step).Settings.Alerts is { } settings && (settings.Webhook ?? settings.To) is not null
            ? Send(step, settings, "test", "This is a test", "Alerts about damage in storage will arrive this way.", [])
            : throw RefusedException.OutOfOrder("No webhook or address is set. See 'dias alert set'."));

    /// <returns>A warning for each alert that could not be sent.</returns>
    internal static List<Finding> Raise(Step step, AlertSettings? settings, FixityReport report)
    {
        var (kind, title) = report.Findings.Any(finding => finding.Code == "no-good-copy") ? ("no-good-copy", "ALARM: something in storage has no good copy")
            : report.IsSound ? ("repaired", "Damaged copies were repaired")
            : ("damage", "Storage has damaged or unreachable copies");
        // Names of files inside packages may be confidential, and stay in the depot.
        var findings = report.Findings.Where(finding => finding.Code is not ("file-damaged" or "file-intact"))
            .OrderByDescending(finding => finding.Level).Take(MostFindings);
        return settings is null ? [] : Send(step, settings, kind, title, report.ToString(), [.. findings]);
    }

    private static List<Finding> Send(Step step, AlertSettings settings, string kind, string title, string summary, List<Finding> findings)
    {
        var subject = SafeText.Line($"{step.Depot.Settings.Name ?? "Dias"}: {title}");
        var failures = new List<Finding>();
        void Try(string receiver, Action send)
        {
            try
            {
                send();
                step.Log(Operation.Alert, $"Told {receiver}: {title}.");
            }
            catch (Exception e) when (e is HttpRequestException or SmtpException or TaskCanceledException or IOException)
            {
                failures.Add(Finding.Warning("alert-not-sent", "", $"Could not tell {receiver}: {e.GetBaseException().Message}"));
                step.Log(Operation.Alert, failures[^1].Message, Outcome.Failure);
            }
        }
        if (settings.Webhook is { } webhook)
        {
            Try($"{settings with { To = null }}", () => Post(webhook, new JsonObject
            {
                ["event"] = kind,
                ["depot"] = step.Depot.Settings.Id.ToString(),
                ["time"] = SafeXml.Time(step.Now),
                ["text"] = $"{subject}. {summary}",
                ["findings"] = new JsonArray([.. findings.Select(finding => new JsonObject
                {
                    ["code"] = finding.Code, ["level"] = finding.Level.ToString().ToLowerInvariant(), ["path"] = finding.Path, ["message"] = finding.Message,
                })]),
            }));
        }
        if (settings.To is not null)
            Try($"{settings with { Webhook = null }}",
                () => Mail(settings, subject, string.Join("\r\n\r\n", [summary, .. findings.Select(finding => finding.ToString())])));
        step.Commit();
        return failures;
    }

    private static void Post(string url, JsonObject body)
    {
        // A redirect would take the message to someone whom nobody named.
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false }) { Timeout = Patience };
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json") };
        using var response = client.Send(request, HttpCompletionOption.ResponseHeadersRead);
        response.EnsureSuccessStatusCode();
    }

    private static void Mail(AlertSettings settings, string subject, string body)
    {
        var server = MailServer(settings.Smtp)!;
        using var message = new MailMessage(settings.From!, settings.To!, subject, body) { SubjectEncoding = Encoding.UTF8, BodyEncoding = Encoding.UTF8 };
        using var client = new SmtpClient(server.Host, server.Port > 0 ? server.Port : 25) { EnableSsl = settings.Tls, Timeout = (int)Patience.TotalMilliseconds };
        if (settings.User is { } user)
            client.Credentials = new NetworkCredential(user, Environment.GetEnvironmentVariable("DIAS_SMTP_PASSWORD"));
        client.Send(message);
    }

    private static Uri? MailServer(string? text) => Uri.TryCreate($"smtp://{text}", UriKind.Absolute, out var server)
        && server is { Host: not "", UserInfo: "", PathAndQuery: "/" } ? server : null;

    private static AlertSettings Shown(AlertSettings settings) =>
        settings with { Webhook = settings.Webhook is { } url ? $"{new Uri(url).GetLeftPart(UriPartial.Authority)}/…" : null };

    private static AlertSettings Checked(AlertSettings given)
    {
        static string? Tidied(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
        static bool IsAddress(string? text) => text is not null && !text.Any(char.IsControl) && MailAddress.TryCreate(text.Trim(), out _);
        var settings = given with
        {
            Webhook = Tidied(given.Webhook),
            To = Tidied(given.To),
            From = Tidied(given.From),
            Smtp = Tidied(given.Smtp),
            User = Tidied(given.User)
        };
        var fault = settings.Webhook is { } webhook && !(Uri.TryCreate(webhook, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" })
                ? "A webhook is an http:// or https:// address, without a user name."
            : settings.Smtp is not null && MailServer(settings.Smtp) is null ? "Write the mail server as HOST or HOST:PORT."
            : settings.To is null ? null
            : !settings.To.Split(',').All(IsAddress) ? $"'{settings.To}' is not a list of e-mail addresses with commas between."
            : !IsAddress(settings.From) || settings.Smtp is null ? "E-mail needs a sender's address and a mail server too."
            : settings.User is not null && !settings.Tls ? "A mail password is not sent without TLS."
            : null;
        return fault is null ? settings : throw RefusedException.BadRequest(fault);
    }
}
