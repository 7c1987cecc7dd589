using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Dias.Web.Tests;

public sealed class UploadTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private TestServer Server => shared.Server;

    [Fact]
    public async Task An_upload_whose_connection_breaks_goes_on_from_what_arrived()
    {
        using var program = await Server.ProgramAsync("anna", Roles.Archivist);
        var bytes = new byte[6 << 20];
        new Random(1).NextBytes(bytes);
        var id = (string)(await program.CallAsync("POST", "uploads", new { name = "stor.bin", size = bytes.Length }))["id"]!;
        using (var connection = new TcpClient(Server.Address.Host, Server.Address.Port))
        {
            var head = $"PATCH /api/v1/uploads/{id} HTTP/1.1\r\nHost: {Server.Address.Authority}\r\nAuthorization: {program.DefaultRequestHeaders.Authorization}\r\n"
                + $"Upload-Offset: 0\r\nContent-Length: {bytes.Length}\r\n\r\n";
            connection.GetStream().Write([.. Encoding.ASCII.GetBytes(head), .. bytes[..1000]]);
            await TestServer.UntilAsync(async () => (long)(await program.CallAsync("GET", $"uploads/{id}"))["received"]! == 1000);
        }

        Assert.Contains("Only 1000", (string?)(await program.CallAsync("POST", "ingests", new { uploads = new[] { id } }, HttpStatusCode.Conflict))["detail"]);
        await (await program.AppendAsync(id, 0, new StringContent("again"))).JsonAsync(HttpStatusCode.Conflict);
        await (await program.AppendAsync(id, 1000, new ByteArrayContent(bytes[1000..]))).JsonAsync();

        var aic = (await program.RunAsync("POST", "ingests", new { uploads = new[] { id } }))["aic"];
        Assert.Equal(Checksum.Of(bytes), Checksum.Of(await program.GetByteArrayAsync($"api/v1/packages/{aic}/files/0")));
    }

    [Fact]
    public async Task More_bytes_than_were_stated_are_refused_and_not_kept()
    {
        using var browser = await shared.SignInAsync(Roles.Tester);
        var id = (string)(await browser.CallAsync("POST", "uploads", new { name = "a", size = 3 }))["id"]!;

        await (await browser.AppendAsync(id, 0, new StringContent("abcd"))).JsonAsync(HttpStatusCode.BadRequest);

        Assert.Equal(0, (long)(await browser.CallAsync("GET", $"uploads/{id}"))["received"]!);
    }

    [Fact]
    public async Task Room_is_measured_on_the_volume_that_a_linked_folder_leads_to()
    {
        Needs.Linux();
        await using var server = await TestServer.StartAsync(settings: ("MostUploadBytes", $"{long.MaxValue}"));
        var elsewhere = Directory.CreateDirectory($"/dev/shm/dias-test-{Guid.NewGuid():N}");
        try
        {
            var uploads = Path.Combine(server.Depot.Path, "uploads");
            Disk.Delete(uploads);
            Directory.CreateSymbolicLink(uploads, elsewhere.FullName);
            var there = new DriveInfo(elsewhere.FullName).AvailableFreeSpace;
            Upload Begin(long size) => server.Get<Uploads>().Create(Caller.Owner, "large.tar", size);

            Assert.Equal(there / 10, Begin(there / 10).Size);
            Assert.Contains("no room", Assert.Throws<RefusedException>(() => Begin(there)).Message);
        }
        finally
        {
            elsewhere.Delete(recursive: true);
        }
    }

    [Fact]
    public async Task The_sweep_removes_old_uploads_but_not_fresh_ones_or_those_that_a_job_may_need()
    {
        using var browser = await shared.SignInAsync(Roles.Archivist);
        var (old, needed, fresh) = (await browser.UploadAsync("old", "1"), await browser.UploadAsync("needed", "2"), await browser.UploadAsync("fresh", "3"));
        await browser.EndOfAsync(await browser.CallAsync("POST", "deliveries", new { uploads = new[] { needed }, terms = new { agreement = "not yet made" } }), "failed");
        var entries = new DirectoryInfo(Path.Combine(Server.Depot.Path, "uploads")).GetFileSystemInfos("*", SearchOption.AllDirectories);
        foreach (var entry in entries.Where(entry => entry.FullName.Contains(old) || entry.FullName.Contains(needed)))
            entry.LastWriteTimeUtc = DateTime.UtcNow.AddDays(-8);

        await Server.RunRecurringAsync<Sweeping>();

        Assert.Equal([fresh, needed], (await browser.CallAsync("GET", "uploads")).AsArray().Select(upload => (string?)upload!["id"]));
    }
}
