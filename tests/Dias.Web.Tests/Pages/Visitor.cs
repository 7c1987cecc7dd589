using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

/// <summary>A person at a browser, who finds things by what they are called.</summary>
internal sealed class Visitor : IAsyncDisposable
{
    /// <summary>A title or a file name that would show if it were taken for HTML. It has no slash.</summary>
    public const string Markup = "<img src=x class=injected> & <b class=injected>æøå";

    // Calling axe in the page is several times quicker than its Playwright binding, which opens a second page for each run.
    private const string RunAxe = """
        async coloursOnly => (await axe.run({ iframes: false, preload: false, resultTypes: ["violations"], ...coloursOnly && { runOnly: ["color-contrast", "link-in-text-block"] } }))
            .violations.filter(violation => ["serious", "critical"].includes(violation.impact)).map(violation => `${violation.id} at ${violation.nodes[0].html}`)
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private readonly ConcurrentQueue<string> _faults = [];

    public Visitor(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy") || message.Text.Contains("unhandled exception", StringComparison.OrdinalIgnoreCase))
                _faults.Enqueue(message.Text);
        };
        page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http") && !new Uri(request.Url).IsLoopback)
                _faults.Enqueue($"The page asked for {request.Url}.");
        };
    }

    public IPage Page { get; }

    private ILocator Dialog => Page.Locator("dialog[open]");

    /// <summary>Loads an address, and waits until the page answers to clicks.</summary>
    public async Task GoAsync(string address)
    {
        var response = (await Page.GotoAsync(address))!;
        if ((await response.TextAsync()).Contains("""Blazor:{"type":"server"""))
            await Page.Locator("[data-interactive]").WaitForAsync();
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First;

    /// <summary>A button whose name is used more than once, in the card or the row that holds <paramref name="text"/>.</summary>
    public ILocator ButtonBeside(string text, string name) =>
        Page.Locator(".card, tr, li").Filter(new() { HasText = text, Has = Button(name) }).Last.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task SeeAsync(string text) => Page.GetByText(text).Filter(new() { Visible = true }).First.WaitForAsync();

    /// <summary>Opens a dialog, fills in fields by their labels, and sends it.</summary>
    public Task SubmitAsync(string button, params (string Label, string Value)[] fields) => SubmitAsync(Button(button).First, fields);

    public async Task SubmitAsync(ILocator button, params (string Label, string Value)[] fields)
    {
        await OpenAsync(button, fields);
        await SendAsync();
    }

    public Task OpenAsync(string button, params (string Label, string Value)[] fields) => OpenAsync(Button(button).First, fields);

    public async Task OpenAsync(ILocator button, params (string Label, string Value)[] fields)
    {
        await button.ClickAsync();
        await Dialog.WaitForAsync();
        await FillAsync(fields);
    }

    public async Task FillAsync(params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            var field = Dialog.GetByLabel(new Regex($"^{Regex.Escape(label)}")).First;
            await (await field.EvaluateAsync<bool>("field => field.tagName === 'SELECT'") ? field.SelectOptionAsync(value) : field.FillAsync(value));
        }
    }

    public Task TickAsync(string label) => Dialog.GetByRole(AriaRole.Checkbox, new() { NameRegex = new Regex($"^{Regex.Escape(label)}") }).CheckAsync();

    /// <summary>Chooses small files in the open dialog.</summary>
    public async Task ChooseAsync(params string[] paths)
    {
        var input = Dialog.Locator("[type=file]");
        // Blazor starts to listen a moment after the dialog is shown.
        await TestServer.UntilAsync(() => input.EvaluateAsync<bool>("input => '_blazorInputFileNextFileId' in input"));
        await input.SetInputFilesAsync(paths);
    }

    /// <summary>Sends the open dialog, and waits until it shows <paramref name="refusal"/>.</summary>
    public async Task BeRefusedAsync(string refusal)
    {
        await Dialog.Locator("[type=submit]").ClickAsync();
        await Assertions.Expect(Dialog.Locator("[role=alert]")).ToContainTextAsync(refusal);
    }

    /// <summary>Sends a dialog that was refused before, and waits until it closes.</summary>
    public async Task SendAgainAsync()
    {
        await Dialog.Locator("[type=submit]").ClickAsync();
        await Assertions.Expect(Page.Locator("dialog")).ToHaveCountAsync(0);
    }

    /// <summary>Sends the open dialog, and fails if it is refused.</summary>
    public async Task SendAsync()
    {
        await Dialog.Locator("[type=submit]").ClickAsync();
        await Page.Locator("body:not(:has(dialog)), dialog [role=alert]").WaitForAsync();
        Assert.Empty(await Dialog.Locator("[role=alert]").AllInnerTextsAsync());
    }

    public async Task UploadAsync(params string[] paths) => await Page.Locator(".drop input:enabled").SetInputFilesAsync(paths);

    public async Task<string> DownloadAsync(Func<Task> click, TempFolder folder)
    {
        var download = await Page.RunAndWaitForDownloadAsync(click);
        await download.SaveAsAsync(folder[download.SuggestedFilename]);
        return folder[download.SuggestedFilename];
    }

    /// <summary>
    /// What is wrong with the page as it stands: serious violations that axe finds in either theme, markup that has come
    /// alive, and errors in scripts. If <c>DIAS_SCREENSHOTS</c> names a folder, a picture of each theme is put there.
    /// </summary>
    public async Task<List<string>> InspectAsync(string name)
    {
        List<string> faults = [.. _faults];
        if (!await Page.EvaluateAsync<bool>("'axe' in window"))
            await Page.EvaluateAsync(Axe);
        foreach (var scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            // The themes differ in nothing but colour.
            faults.AddRange((await Page.EvaluateAsync<string[]>(RunAxe, scheme == ColorScheme.Dark)).Select(violation => $"{scheme}: {violation}"));
            await PhotographAsync($"{name} {scheme}");
        }
        if (await Page.Locator(".injected").CountAsync() > 0)
            faults.Add("A user's text was taken for HTML.");
        if (await Page.GetByText("Something went wrong").CountAsync() > 0)
            faults.Add("The page failed.");
        return [.. faults.Select(fault => $"{name}: {fault}")];
    }

    public async Task CheckAsync(string name) => Assert.Equal("", string.Join('\n', await InspectAsync(name)));

    public async ValueTask DisposeAsync()
    {
        await PhotographAsync($"last {TestContext.Current.TestMethod?.MethodName} {new Uri(Page.Url).AbsolutePath}");
        await Page.Context.CloseAsync();
    }

    private async Task PhotographAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("DIAS_SCREENSHOTS") is { Length: > 0 } folder)
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{Regex.Replace(name, @"\W+", "-")}.png"), FullPage = true });
    }
}
