using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

/// <summary>The real <c>dias serve</c> on a free loopback port, started in a folder that has nothing to do with it.</summary>
internal sealed class ServeProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _log;
    private readonly Task<string?> _firstLine;

    public ServeProcess(DiasCli dias, params string[] arguments)
    {
        var start = dias.Start(["serve", "--json", "--urls", "http://127.0.0.1:0", .. arguments]);
        start.WorkingDirectory = dias.Temp.Folder("elsewhere");
        _process = Process.Start(start)!;
        (_log, _firstLine) = (_process.StandardError.ReadToEndAsync(), _process.StandardOutput.ReadLineAsync());
    }

    /// <summary>Waits until it listens, and gives what it printed.</summary>
    public async Task<JsonNode> ReadyAsync()
    {
        var line = JsonNode.Parse(await _firstLine.WaitAsync(TimeSpan.FromMinutes(3)) ?? "{}")!;
        return line["url"] is null ? throw new InvalidOperationException(await _log) : line;
    }

    public async Task<HttpClient> ClientAsync() =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = new Uri((string)(await ReadyAsync())["url"]!) };

    /// <summary>Asks it to stop as a service manager would, and gives its exit code and its log.</summary>
    public async Task<(int ExitCode, string Log)> StopAsync()
    {
        Tool.Run("sh", "-c", $"kill -TERM {_process.Id}").Succeeded();
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        return (_process.ExitCode, await _log);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
