using Dias.Web.Tests.Pages;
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

    /// <summary>Opens the link, which works once, and then a page.</summary>
    public async Task<Visitor> VisitAsync(Chromium chromium, string page = "")
    {
        var visitor = await chromium.VisitAsync(server.Addresses[0]);
        await visitor.Page.Context.APIRequest.GetAsync(server.Link.AbsoluteUri);
        await visitor.GoAsync($"/{page}");
        return visitor;
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }
}

internal static class WorkbenchVisitor
{
    /// <summary>Presses a <c>PathButton</c>, and types a path into its dialog.</summary>
    public static Task PickAsync(this Visitor visitor, string button, string path) => visitor.SubmitAsync(button, ("Name or path", path));
}
