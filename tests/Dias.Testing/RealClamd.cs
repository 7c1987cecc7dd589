using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using Xunit;

namespace Dias.Testing;

/// <summary>A clamd of the test's own, on a local socket, whose one signature is a harmless marker.</summary>
public sealed class RealClamd : IDisposable
{
    public const string Marker = "DIAS-HARMLESS-TEST-MARKER-0001";
    public const int MaxFileSize = 1 << 20, StreamMaxLength = 4 << 20;

    private readonly TempFolder _folder;
    private readonly Process _process;

    /// <param name="settings">Further lines for clamd.conf.</param>
    public RealClamd(params string[] settings)
    {
        var program = Needs.Program("clamd");
        _folder = new TempFolder();
        _folder.Write("db/test.ndb", $"Dias.Test.Marker:0:*:{Convert.ToHexStringLower(Encoding.ASCII.GetBytes(Marker))}\n");
        string[] lines =
        [
            $"LocalSocket {Address}", $"DatabaseDirectory {_folder["db"]}", $"TemporaryDirectory {_folder.Folder("tmp")}", "Foreground yes",
            $"StreamMaxLength {StreamMaxLength}", $"MaxFileSize {MaxFileSize}", "MaxScanSize 2M", .. settings,
        ];
        _process = Process.Start(Tool.Start(program, "-c", _folder.Write("clamd.conf", string.Join('\n', lines) + "\n")))!;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        for (var clock = Stopwatch.StartNew(); !Listens(); Thread.Sleep(20))
            Assert.False(_process.HasExited || clock.Elapsed > TimeSpan.FromMinutes(2), "clamd does not start.");
    }

    /// <summary>The path of its socket.</summary>
    public string Address => _folder["c.sock"];

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Dispose();
    }

    private bool Listens()
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(Address));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
