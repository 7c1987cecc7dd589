using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Xunit;

namespace Dias.Testing;

/// <summary>Ceph's S3 gateway on loopback, with its objects in memory. It starts when first asked for, and stops with the process.</summary>
public static class CephServer
{
    public const string AccessKey = "DIASTESTKEY", Secret = "dias-test/secret+0001";

    private static readonly Lazy<int> Port = new(Start);

    /// <summary>The URL of a folder in a bucket that no other test uses, and that does not exist yet.</summary>
    public static string NewUrl() => $"http://127.0.0.1:{Port.Value}/test-{Guid.NewGuid():N}/depot";

    public static string WithKeys(string url) => url.Replace("://", $"://{AccessKey}:{Secret}@", StringComparison.Ordinal);

    private static int Start()
    {
        foreach (var program in new[] { "monmaptool", "ceph-mon", "ceph", "ceph-osd", "radosgw", "radosgw-admin" })
            Needs.Program(program);
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        var (folder, id, monitor, port) = (new TempFolder(), Guid.NewGuid().ToString(), $"v2:127.0.0.1:{PostgresServer.FreePort()}", PostgresServer.FreePort());
        var settings = folder.Write("ceph.conf", Settings(folder, id, monitor, port));
        var daemons = new List<Process>();
        void Run(string program, params string[] arguments) => Tool.Run(program, ["-c", settings, .. arguments]).Succeeded();
        void Keep(string program, params string[] arguments)
        {
            daemons.Add(Process.Start(Tool.Start(program, ["-c", settings, "-f", .. arguments]))!);
            Undertaker.Book(folder, "sh", "-c", $"kill -KILL {daemons[^1].Id}");
            daemons[^1].BeginOutputReadLine();
            daemons[^1].BeginErrorReadLine();
        }

        Run("monmaptool", "--create", "--fsid", id, "--addv", "a", $"[{monitor}]", folder["monmap"]);
        Run("ceph-mon", "-i", "a", "--mkfs", "--monmap", folder["monmap"]);
        Keep("ceph-mon", "-i", "a");
        Run("ceph", "osd", "create");
        Run("ceph-osd", "-i", "0", "--mkfs");
        Keep("ceph-osd", "-i", "0");
        Keep("radosgw");
        AwaitPort(port, daemons);
        Run("radosgw-admin", "user", "create", "--uid", "test", "--display-name", "test", "--access-key", AccessKey, "--secret", Secret);
        return port;
    }

    private static void AwaitPort(int port, List<Process> daemons)
    {
        for (var waited = Stopwatch.StartNew(); ; Thread.Sleep(200))
        {
            try
            {
                using var client = new TcpClient();
                client.Connect(IPAddress.Loopback, port);
                return;
            }
            catch (SocketException)
            {
                Assert.False(daemons.Exists(daemon => daemon.HasExited) || waited.Elapsed > TimeSpan.FromMinutes(5), "Ceph did not start.");
            }
        }
    }

    private static string Settings(TempFolder folder, string id, string monitor, int port) => $"""
        [global]
        fsid = {id}
        mon_host = {monitor}
        public_addr = 127.0.0.1
        cluster_addr = 127.0.0.1
        auth_cluster_required = none
        auth_service_required = none
        auth_client_required = none
        ms_mon_client_mode = crc
        osd_objectstore = memstore
        osd_pool_default_size = 1
        osd_pool_default_pg_num = 8
        osd_crush_chooseleaf_type = 0
        mon_data_avail_crit = 0
        rgw_frontends = beast endpoint=127.0.0.1:{port}
        rgw_thread_pool_size = 16
        run_dir = {folder.Folder("run")}
        crash_dir = {folder.Folder("crash")}
        log_file = {folder["$name.log"]}
        mon_cluster_log_file = {folder["cluster.log"]}
        mon_data = {folder.Folder("mon")}
        osd_data = {folder.Folder("osd")}
        rgw_data = {folder.Folder("rgw")}
        [mon]
        public_addr = {monitor}

        """;
}
