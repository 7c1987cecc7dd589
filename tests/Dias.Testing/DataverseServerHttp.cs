using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Web;

namespace Dias.Testing;

/// <param name="Target">The path and query, as sent.</param>
/// <param name="Key">The header <c>X-Dataverse-key</c>.</param>
public sealed record ServedRequest(string Target, string? Key)
{
    public string Path => Uri.UnescapeDataString(Target.Split('?')[0]);

    public NameValueCollection Query => HttpUtility.ParseQueryString(Target.Split('?', 2).ElementAtOrDefault(1) ?? "");
}

public sealed record ServedReply(int Status, byte[] Body, params string[] Headers)
{
    /// <summary>The connection is closed after half of the promised body.</summary>
    public bool BreaksOff { get; init; }

    /// <summary>The connection stays open after half of the promised body, until the client gives up.</summary>
    public bool Stalls { get; init; }

    public static ServedReply Ok(JsonNode data) => new(200, Encoding.UTF8.GetBytes($$"""{"status":"OK","data":{{data.ToJsonString()}}}"""));

    public static ServedReply Error(int status, string message = "Something went wrong.") =>
        new(status, Encoding.UTF8.GetBytes(new JsonObject { ["status"] = "ERROR", ["message"] = message }.ToJsonString()));
}

/// <summary>Answers GET requests on a free loopback port. It is made on plain sockets, so that it can break the rules of HTTP.</summary>
public sealed class LoopbackHttp : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<ServedRequest, ServedReply> _answer;

    public LoopbackHttp(Func<ServedRequest, ServedReply> answer)
    {
        _answer = answer;
        _listener.Start();
        Url = $"http://{_listener.LocalEndpoint}";
        new Thread(Accept) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public ConcurrentQueue<ServedRequest> Requests { get; } = new();

    public void Dispose() => _listener.Dispose();

    private void Accept()
    {
        try
        {
            while (_listener.AcceptTcpClient() is var client)
                new Thread(() => Serve(client)) { IsBackground = true }.Start();
        }
        catch (Exception e) when (e is SocketException or InvalidOperationException)
        {
            // The listener was closed.
        }
    }

    private void Serve(TcpClient client)
    {
        using var closing = client;
        try
        {
            var stream = client.GetStream();
            var reader = new StreamReader(stream, Encoding.ASCII);
            var lines = Enumerable.Range(0, 100).Select(_ => reader.ReadLine()).TakeWhile(line => !string.IsNullOrEmpty(line)).OfType<string>().ToList();
            if (lines.Count == 0)
                return;
            var key = lines.Find(line => line.StartsWith("X-Dataverse-key:", StringComparison.OrdinalIgnoreCase))?.Split(':', 2)[1].Trim();
            var request = new ServedRequest(lines[0].Split(' ')[1], key);
            Requests.Enqueue(request);
            var reply = _answer(request);
            string[] head = [$"HTTP/1.1 {reply.Status} Status", $"Content-Length: {reply.Body.Length}", "Connection: close", .. reply.Headers, "", ""];
            stream.Write([.. Encoding.ASCII.GetBytes(string.Join("\r\n", head)), .. reply.BreaksOff || reply.Stalls ? reply.Body[..(reply.Body.Length / 2)] : reply.Body]);
            if (reply.Stalls)
                reader.ReadToEnd();
        }
        catch (IOException)
        {
            // The client hung up.
        }
    }
}
