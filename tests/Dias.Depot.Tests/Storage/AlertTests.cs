using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using static Dias.Depot.Tests.StorageRig;

namespace Dias.Depot.Tests;

public sealed class AlertTests : IDisposable
{
    private readonly TestDepot _test = new();
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public AlertTests() => _listener.Start();

    [Fact]
    public async Task Damage_is_posted_to_the_webhook_whose_path_stays_secret()
    {
        _test.Depot.Alerts.Change(Admin, settings => settings with { Webhook = $"http://{_listener.LocalEndpoint}/hooks/s3cret" });
        var key = _test.Ingest().TarKey();
        Assert.Empty(_test.Check().Findings);
        _test.Harm("storage", key);
        var received = Serve(Webhook("204 No Content"));

        _test.Check();

        var body = JsonNode.Parse(await received)!;
        Assert.Equal("no-good-copy", (string?)body["event"]);
        Assert.Contains(body["findings"]!.AsArray(), finding => (string?)finding!["path"] == key);
        Assert.Equal("success", Assert.Single(_test.Log, entry => entry.Operation == "alert").Outcome);
        Assert.DoesNotContain(_test.Log, entry => entry.Detail.Contains("s3cret"));
        Assert.DoesNotContain("s3cret", _test.Depot.Alerts.Settings(Admin).Webhook);
    }

    [Fact]
    public async Task A_webhook_that_refuses_is_reported_and_logged()
    {
        _test.Depot.Alerts.Change(Admin, settings => settings with { Webhook = $"http://{_listener.LocalEndpoint}/" });
        var received = Serve(Webhook("500 Internal Server Error"));

        Assert.Contains("500", Assert.Single(_test.Depot.Alerts.Test(Admin)).Message);
        Assert.Equal(("alert", "failure"), (_test.Log[^1].Operation, _test.Log[^1].Outcome));
        await received;
    }

    [Fact]
    public async Task A_repair_is_told_by_mail()
    {
        _test.AddTarget("second");
        _test.Depot.Alerts.Change(Admin, _ => new AlertSettings { To = "a@depot.example, b@depot.example", From = "dias@depot.example", Smtp = $"{_listener.LocalEndpoint}" });
        var key = _test.Ingest().TarKey();
        _test.Harm("second", key);
        var received = Serve(MailServer);

        _test.Check(repair: true);

        var mail = await received;
        Assert.Contains("RCPT TO:<b@depot.example>", mail);
        Assert.Contains(key, Encoding.UTF8.GetString(Convert.FromBase64String(mail.Split("\n\n")[1])));
    }

    [Theory, InlineData("file:///hook", null), InlineData(null, "not an address"), InlineData(null, "a@depot.example\r\nBcc: b@depot.example")]
    public void Bad_settings_are_refused(string? webhook, string? to) => Assert.Equal(Refusal.BadRequest, Assert.Throws<RefusedException>(() =>
        _test.Depot.Alerts.Change(Admin, _ => new AlertSettings { Webhook = webhook, To = to, From = "dias@depot.example", Smtp = $"{_listener.LocalEndpoint}" })).Reason);

    public void Dispose()
    {
        _listener.Dispose();
        _test.Dispose();
    }

    private static Func<StreamReader, StreamWriter, string> Webhook(string status) => (reader, writer) =>
    {
        var length = 0;
        while (reader.ReadLine() is { Length: > 0 } header)
            length = header.Split(": ") is ["Content-Length", var number] ? int.Parse(number) : length;
        var body = new char[length];
        reader.ReadBlock(body);
        writer.WriteLine($"HTTP/1.1 {status}\r\nContent-Length: 0\r\n");
        return new string(body);
    };

    private static string MailServer(StreamReader reader, StreamWriter writer)
    {
        var said = new StringBuilder();
        writer.WriteLine("220 ready");
        for (var inData = false; reader.ReadLine() is { } line && line != "."; inData |= line == "DATA")
        {
            said.Append(line).Append('\n');
            if (!inData)
                writer.WriteLine(line == "DATA" ? "354 go on" : "250 ok");
        }
        writer.WriteLine("250 taken");
        return said.ToString();
    }

    private Task<string> Serve(Func<StreamReader, StreamWriter, string> talk) => Task.Factory.StartNew(() =>
    {
        using var client = _listener.AcceptTcpClient();
        return talk(new StreamReader(client.GetStream(), Encoding.Latin1), new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" });
    }, TaskCreationOptions.LongRunning).WaitAsync(TimeSpan.FromMinutes(2));
}
