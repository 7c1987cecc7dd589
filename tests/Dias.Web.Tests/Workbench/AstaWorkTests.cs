using Dias.Asta;
using Dias.Workbench.Asta;

namespace Dias.Web.Tests.Workbench;

public sealed class AstaWorkTests
{
    [Fact]
    public async Task Work_reports_its_progress_drops_a_second_start_and_can_be_cancelled()
    {
        var (work, started) = (new Work<string>(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        work.Start((progress, cancellation) =>
        {
            progress.Report(new AstaProgress("Writing", "children", 250_000));
            started.SetResult();
            using var own = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            own.Token.WaitHandle.WaitOne();
            throw new OperationCanceledException(own.Token);
        });
        await started.Task;

        work.Start((_, _) => "second");
        work.Clear();
        Assert.True(work is { IsRunning: true, Progress.Rows: 250_000 });
        await work.DisposeAsync();

        Assert.True(work is { IsRunning: false, WasCancelled: true, Result: null, Failure: null });
    }

    [Fact]
    public void A_folder_gives_a_document_its_pages_in_order_and_no_litter()
    {
        using var temp = new TempFolder();
        foreach (var name in new[] { "10.tif", "2.tif", "thumbs.db", "~$notes.docx", ".hidden" })
            temp.Write($"pages/{name}", "x");
        var draft = new SupplementsDraft(new SipSupplements());

        draft.Add(1, temp["pages"]);

        Assert.Equal(["2.tif", "10.tif"], draft.FilesOf(1).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("'x' exists already. Choose another folder, or ask to overwrite it (--overwrite).", "'x' exists already. Choose another folder, or ask to overwrite it.")]
    [InlineData("'1,234' can have decimals or thousands. Give --decimal-mark point or --decimal-mark comma.", "'1,234' can have decimals or thousands.")]
    [InlineData("The file holds the data sets A, B. Choose one with --member.", "The file holds the data sets A, B.")]
    [InlineData("The file my--data.sav is cut off.", "The file my--data.sav is cut off.")]
    public void A_page_does_not_speak_of_options(string message, string shown) => Assert.Equal(shown, Wording.WithoutOptions(message));
}
