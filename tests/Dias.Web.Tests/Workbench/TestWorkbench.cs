using Dias.Workbench;

namespace Dias.Web.Tests.Workbench;

/// <summary>A workbench on a free port of loopback, which starts browsing in an empty folder.</summary>
internal sealed class TestWorkbench(WorkbenchServer server, TempFolder folder) : IAsyncDisposable
{
    public WorkbenchServer Server => server;

    public TempFolder Folder => folder;

    /// <param name="schemas">By default none is installed.</param>
    public static async Task<TestWorkbench> StartAsync(SchemaLibrary? schemas = null)
    {
        var folder = new TempFolder();
        var options = new WorkbenchOptions(schemas ?? SchemaLibrary.None) { Urls = "http://127.0.0.1:0", Folder = folder.Path };
        return new TestWorkbench(await WorkbenchServer.StartAsync(options), folder);
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }
}
