using System.Buffers;
using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Dias.Packages;

namespace Dias.Files;

/// <summary>clamd's protocol, with one command on each connection.</summary>
internal sealed class Clamd(ClamdOptions options)
{
    private const int ChunkSize = 1 << 16;
    private const int LongestReply = 1024;

    private readonly EndPoint _endPoint = ToEndPoint(options.Address);

    public ScanResult TooLarge { get; } = ScanResult.NotScanned($"it has more than {options.LargestFile} bytes, the most that the scanner reads");

    /// <exception cref="SocketException">clamd cannot be reached.</exception>
    public string Version(CancellationToken cancellation)
    {
        using var socket = Connect(cancellation);
        socket.Send("zVERSION\0"u8);
        return ReadReply(socket) is { Length: > 0 } reply ? reply : throw new SocketException((int)SocketError.ConnectionReset);
    }

    public ScanResult Scan(Stream content, CancellationToken cancellation)
    {
        try
        {
            using var socket = Connect(cancellation);
            using var stop = cancellation.Register(socket.Dispose);
            return Send(content, socket) ? Interpret(ReadReply(socket)) : TooLarge;
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            cancellation.ThrowIfCancellationRequested();
            return ScanResult.NotScanned($"clamd at {options.Address} did not answer ({e.Message})");
        }
    }

    private static EndPoint ToEndPoint(string address) =>
        !address.StartsWith('/')
            && Uri.TryCreate(address.Contains("://", StringComparison.Ordinal) ? address : "tcp://" + address, UriKind.Absolute, out var uri) && uri.Port > 0
            ? new DnsEndPoint(uri.IdnHost, uri.Port)
            : new UnixDomainSocketEndPoint(address);

    private static ScanResult Interpret(string reply) => reply switch
    {
        "stream: OK" => ScanResult.Clean,
        "" => ScanResult.NotScanned("clamd hung up without an answer"),
        _ when reply.StartsWith("stream: ", StringComparison.Ordinal) && reply.EndsWith(" FOUND", StringComparison.Ordinal) && !IsGivingUp(reply) =>
            new ScanResult(ScanOutcome.Infected, reply["stream: ".Length..^" FOUND".Length]),
        _ => ScanResult.NotScanned($"clamd answered '{reply}'"),
    };

    // clamd words these as finds, but they only say that it could not look.
    private static bool IsGivingUp(string reply) =>
        reply.Contains(" Heuristics.Limits.Exceeded", StringComparison.Ordinal) || reply.Contains(" Heuristics.Encrypted", StringComparison.Ordinal);

    private static string ReadReply(Socket socket)
    {
        Span<byte> reply = stackalloc byte[LongestReply];
        var length = 0;
        while (length < reply.Length && !reply[..length].Contains((byte)0) && socket.Receive(reply[length..]) is > 0 and var count)
            length += count;
        return SafeText.Line(Encoding.UTF8.GetString(reply[..length]).Split('\0')[0].Trim());
    }

    private Socket Connect(CancellationToken cancellation)
    {
        var socket = _endPoint is DnsEndPoint
            ? new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true }
            : new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            socket.SendTimeout = socket.ReceiveTimeout = (int)options.TimeLimit.TotalMilliseconds;
            socket.Connect(_endPoint);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <returns>False if the content is over the limit.</returns>
    private bool Send(Stream content, Socket socket)
    {
        var chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        try
        {
            socket.Send("zINSTREAM\0"u8);
            var left = options.LargestFile;
            for (var count = -1; count != 0;)
            {
                count = content.Read(chunk.AsSpan(sizeof(int)));
                if ((left -= count) < 0)
                    return false;
                BinaryPrimitives.WriteInt32BigEndian(chunk, count);
                socket.Send(chunk.AsSpan(0, sizeof(int) + count));
            }
            return true;
        }
        catch (SocketException e) when (e.SocketErrorCode != SocketError.TimedOut || socket.Poll(0, SelectMode.SelectRead))
        {
            // clamd hangs up on a stream over its own limit, and the reply that says so can still be read.
            // .NET reports a hang-up in the middle of a chunk as a time-out.
            return true;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(chunk);
        }
    }
}
