using System.Net;

namespace Dias.Packages.Tests;

public sealed class SchemaInstallerTests : IDisposable
{
    private readonly TempFolder _temp = new();

    private SchemaLibrary Library => new(_temp["schemas"]);

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Every_listed_file_is_installed_from_a_folder_and_every_schema_then_compiles()
    {
        var results = new SchemaInstaller(Library).CopyFrom(Needs.Shared("schemas")).ToList();

        Assert.Equal(OfficialFile.All.Select(file => new InstallResult(file.Name, InstallOutcome.Installed)), results);
        Assert.All(new SchemaInstaller(Library).CopyFrom(_temp.Folder("nothing")), result => Assert.Equal(InstallOutcome.Present, result.Outcome));
        Assert.All(new[] { OfficialSchemas.StrictMets, OfficialSchemas.Premis, OfficialSchemas.Ead2002, OfficialSchemas.EacCpf }, name => Assert.NotNull(Library.Load(name)));
    }

    [Fact]
    public void An_altered_file_is_neither_installed_nor_used()
    {
        _temp.Write($"source/{OfficialSchemas.XLink}", "<schema/>");
        _temp.Write($"schemas/{OfficialSchemas.Premis}", "<schema/>");

        var failed = Assert.Single(new SchemaInstaller(Library).CopyFrom(_temp["source"]), result => result.Outcome != InstallOutcome.Absent);

        Assert.Equal((OfficialSchemas.XLink, InstallOutcome.Failed), (failed.Name, failed.Outcome));
        Assert.Null(Library.Load(OfficialSchemas.Premis));
    }

    [Fact]
    public void A_newer_PRONOM_release_is_taken_but_not_a_broken_one()
    {
        _temp.Write("source/DROID_SignatureFile_V999.xml", "<FFSignatureFile/>");
        _temp.Write("source/container-signature-20990101.xml", "<ContainerSignatureMapping>");

        var results = new SchemaInstaller(Library, []).CopyFrom(_temp["source"]).OrderBy(result => result.Outcome);

        Assert.Equal([("pronom/DROID_SignatureFile_V999.xml", InstallOutcome.Installed), ("pronom/container-signature-20990101.xml", InstallOutcome.Failed)], results.Select(result => (result.Name, result.Outcome)));
    }

    [Fact]
    public async Task A_download_counts_only_with_the_listed_checksum()
    {
        var root = $"http://127.0.0.1:{PostgresServer.FreePort()}/";
        using var server = new HttpListener { Prefixes = { root } };
        server.Start();
        var serving = Task.Run(async () =>
        {
            for (var i = 0; i < 3; i++)
            {
                var context = await server.GetContextAsync();
                context.Response.StatusCode = context.Request.RawUrl == "/gone" ? 404 : 200;
                context.Response.Close("served"u8.ToArray(), willBlock: true);
            }
        });
        OfficialFile Listed(string name, ReadOnlySpan<byte> content) => new(name, Checksum.Of(content), new Uri(root + name));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        var results = new SchemaInstaller(Library, [Listed("gone", "served"u8), Listed("altered", "other"u8), Listed("good", "served"u8)]).Download(http).ToList();

        await serving;
        Assert.Equal([InstallOutcome.Failed, InstallOutcome.Failed, InstallOutcome.Installed], results.Select(result => result.Outcome));
        Assert.Equal([_temp["schemas/good"]], Directory.GetFiles(_temp["schemas"]));
    }
}
