using System.Diagnostics;
using Xunit;

namespace Dias.Testing;

public sealed record ToolResult(int ExitCode, string Output, string Error)
{
    /// <summary>Asserts exit code 0 and gives standard output.</summary>
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}.\n{Error}\n{Output}");
        return Output;
    }
}

/// <summary>Runs programs that we did not write, to check our output with them.</summary>
public static class Tool
{
    public static ToolResult Run(string program, params string[] arguments) => Run(Start(program, arguments));

    public static ToolResult RunIn(string folder, string program, params string[] arguments)
    {
        var start = Start(program, arguments);
        start.WorkingDirectory = folder;
        return Run(start);
    }

    public static ProcessStartInfo Start(string program, params string[] arguments) =>
        new(Path.IsPathRooted(program) ? program : Needs.Program(program), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static ToolResult Run(ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} hangs.");
        }
        return new ToolResult(process.ExitCode, output.Result, error.Result);
    }
}
