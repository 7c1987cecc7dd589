using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Dias.Files;

/// <summary>How one run of a tool ended.</summary>
/// <param name="ExitCode">Null if the tool did not come to an end of its own.</param>
/// <param name="Stopped">Why not, as words that follow the tool's name.</param>
/// <param name="Output">Standard output, up to <see cref="MostOutput"/> bytes.</param>
/// <param name="Errors">The start of standard error.</param>
internal sealed record ToolRun(int? ExitCode, string? Stopped, byte[] Output, string Errors)
{
    public const int MostOutput = 16 << 20;
    private const int MostErrors = 2000;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(30);

    public string OutputText => Encoding.UTF8.GetString(Output);

    /// <summary>The calling thread waits, which also keeps a sandbox alive: bubblewrap ends with the thread that started it.</summary>
    public static ToolRun Of(ProcessStartInfo start, TimeSpan timeLimit, long mostWritten, CancellationToken cancellation)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception e)
        {
            return new ToolRun(null, $"could not be started ({e.Message})", [], "");
        }
        process.StandardInput.Close();
        var (output, errors) = (Drain(process.StandardOutput.BaseStream, MostOutput), Drain(process.StandardError.BaseStream, MostErrors));
        var stopped = Watch(process, timeLimit, mostWritten, cancellation);
        if (stopped is not null)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(LastWords);
        }
        cancellation.ThrowIfCancellationRequested();
        if (stopped is null && !Task.WhenAll(output, errors).Wait(LastWords, cancellation))
            stopped = "left a process running";
        return stopped is null
            ? new ToolRun(process.ExitCode, null, output.Result, Encoding.UTF8.GetString(errors.Result).Trim())
            : new ToolRun(null, stopped, [], "");
    }

    private static string? Watch(Process process, TimeSpan timeLimit, long mostWritten, CancellationToken cancellation)
    {
        var (clock, folder) = (Stopwatch.StartNew(), process.StartInfo.WorkingDirectory);
        while (!process.WaitForExit(Glance))
        {
            if (cancellation.IsCancellationRequested || clock.Elapsed > timeLimit)
                return $"was stopped after {timeLimit.TotalSeconds:0} seconds";
            if (folder.Length > 0 && BytesIn(folder) > mostWritten)
                return $"was stopped for writing more than {mostWritten} bytes";
        }
        return null;
    }

    private static long BytesIn(string folder)
    {
        try
        {
            return new DirectoryInfo(folder).EnumerateFiles("*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint }).Sum(file => file.Length);
        }
        catch (IOException)
        {
            // The tool removed a file meanwhile. The next glance counts again.
            return 0;
        }
    }

    /// <summary>Reads to the end, so that the tool never blocks, and keeps the first bytes.</summary>
    private static Task<byte[]> Drain(Stream stream, int most) => Task.Factory.StartNew(() =>
    {
        using var kept = new MemoryStream();
        using (stream)
        {
            var buffer = new byte[1 << 14];
            for (int count; (count = stream.Read(buffer)) > 0;)
                kept.Write(buffer, 0, (int)Math.Min(count, most - kept.Length));
        }
        return kept.ToArray();
    }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
