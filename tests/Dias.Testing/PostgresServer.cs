using System.Net;
using System.Net.Sockets;

namespace Dias.Testing;

/// <summary>A PostgreSQL server of the tests' own, on loopback. It starts when first asked for, and stops with the process.</summary>
public static class PostgresServer
{
    private static readonly Lazy<int> Port = new(Start);

    /// <summary>The connection string of a database that no other test uses. It is made when the catalogue is.</summary>
    public static string NewDatabase() => $"Host=127.0.0.1;Port={Port.Value};Username=dias;Database=test_{Guid.NewGuid():N}";

    /// <summary>The full path of one of the server's programs, such as <c>pg_dump</c>.</summary>
    public static string Program(string name) =>
        Needs.Program(name, Directory.Exists("/usr/lib/postgresql") ? [.. Directory.GetDirectories("/usr/lib/postgresql").OrderDescending().Select(version => Path.Combine(version, "bin"))] : []);

    /// <summary>A port on loopback that was free a moment ago.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static int Start()
    {
        var (initdb, control) = (Program("initdb"), Program("pg_ctl"));
        var folder = new TempFolder();
        // PostgreSQL refuses to run as root.
        if (Environment.IsPrivilegedProcess)
            Tool.Run("chown", "nobody", folder.Path).Succeeded();
        string[] account = Environment.IsPrivilegedProcess ? ["runuser", "-u", "nobody", "--"] : ["env"];
        ToolResult Run(params string[] command) => Tool.RunIn(folder.Path, account[0], [.. account[1..], .. command]);
        Run(initdb, "--no-sync", "--auth=trust", "--username=dias", "--encoding=UTF8", "--locale=C", folder["data"]).Succeeded();
        var port = FreePort();
        var options = $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c max_connections=300";
        Run(control, "start", "--wait", "--pgdata", folder["data"], "--log", folder["log"], "-o", options).Succeeded();
        Undertaker.Book(folder, [.. account, control, "stop", "--mode=immediate", "--pgdata", folder["data"]]);
        return port;
    }
}
