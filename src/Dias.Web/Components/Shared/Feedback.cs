using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Radzen;

namespace Dias.Web.Components.Shared;

/// <summary>Tells the user how an action went. There is one for each open page.</summary>
internal sealed partial class Feedback(NotificationService notifications, IJSRuntime script, ILogger<Feedback> logger)
{
    /// <summary>Runs an action without letting its failure take the page down.</summary>
    /// <returns>Null if it went well.</returns>
    public async Task<Problem?> AttemptAsync(Func<Task> action)
    {
        try
        {
            await action();
            return null;
        }
        catch (Exception e) when (e is not NavigationException)
        {
            return Explain(e);
        }
    }

    public Problem Explain(Exception exception)
    {
        if (Problem.Of(exception) is { } known)
            return known;
        LogFault(exception);
        return Problem.Unexpected();
    }

    public void Done(string text) => Notify(NotificationSeverity.Success, text, null, TimeSpan.FromSeconds(5));

    public void Inform(string text) => Notify(NotificationSeverity.Info, text, null, TimeSpan.FromSeconds(15));

    public void Failed(Problem problem) => Notify(NotificationSeverity.Error, problem.Title, problem.Message, TimeSpan.FromSeconds(30));

    /// <summary>Hands the browser a small document to save. Archived content goes through the download routes instead.</summary>
    public async Task SaveAsync(string name, byte[] bytes)
    {
        using var content = new DotNetStreamReference(new MemoryStream(bytes));
        await script.InvokeVoidAsync("dias.save", name, content);
    }

    // As fragments, the texts are encoded whatever Radzen does with plain strings.
    private static RenderFragment<NotificationService> AsText(string? text) => _ => builder => builder.AddContent(0, text);

    private void Notify(NotificationSeverity severity, string title, string? detail, TimeSpan shown) => notifications.Notify(
        new NotificationMessage { Severity = severity, SummaryContent = AsText(title), DetailContent = AsText(detail), Duration = shown.TotalMilliseconds });

    [LoggerMessage(LogLevel.Error, "A page failed.")]
    private partial void LogFault(Exception exception);
}
