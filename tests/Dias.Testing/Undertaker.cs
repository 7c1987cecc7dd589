using System.Collections.Concurrent;
using System.Diagnostics;

namespace Dias.Testing;

/// <summary>
/// Clears up after this process has ended, however it ends. An exit handler will not do: the test runner fails a run
/// whose process lingers, and removing a hundred databases can take that long.
/// </summary>
internal static class Undertaker
{
    /// <summary>Each waits for its standard input to close, so it must not be collected before then.</summary>
    private static readonly ConcurrentBag<Process> Waiting = [];

    /// <summary>Runs the command, which stops a server, and then removes the server's folder.</summary>
    public static void Book(TempFolder folder, params string[] command) =>
        Waiting.Add(Process.Start(Tool.Start("sh", ["-c", """exec >/dev/null 2>&1; cd /; read -r line; "$@"; sleep 1; rm -rf "$0" """, folder.Path, .. command]))!);
}
