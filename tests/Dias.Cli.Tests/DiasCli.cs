using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

/// <summary>The command line with a depot and a schema folder of its own, so that no test sees the user's.</summary>
internal sealed class DiasCli : IDisposable
{
    public DiasCli()
    {
        Variables = new() { ["DIAS_DEPOT"] = Temp["depot"], ["DIAS_SCHEMAS"] = Temp["schemas"] };
    }

    public TempFolder Temp { get; } = new();

    public Dictionary<string, string> Variables { get; }

    public DiasCli WithOfficialSchemas()
    {
        Variables["DIAS_SCHEMAS"] = Needs.Shared("schemas");
        return this;
    }

    /// <summary>Runs in this process, which is quick.</summary>
    public ToolResult Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var code = App.Run(arguments, new Terminal(output, error, Variables.GetValueOrDefault, IsInteractive: false, CancellationToken.None));
        return new ToolResult(code, output.ToString(), error.ToString());
    }

    /// <summary>Runs with <c>--json</c>, asserts the exit code, and gives the lines.</summary>
    public List<JsonNode> Json(int exitCode, params string[] arguments)
    {
        var result = Run([.. arguments, "--json"]);
        Assert.True(result.ExitCode == exitCode, $"Exit code {result.ExitCode}.\n{result.Error}\n{result.Output}");
        return [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }

    /// <summary>How to start the real program.</summary>
    public ProcessStartInfo Start(params string[] arguments)
    {
        // From the program's own folder: the copy beside the tests lacks its compiled libraries and the pages' assets.
        var folder = Path.GetRelativePath(Path.Combine(Needs.Repository, "tests", "Dias.Cli.Tests"), AppContext.BaseDirectory);
        var start = Tool.Start(Path.Combine(Needs.Repository, "src", "Dias.Cli", folder, OperatingSystem.IsWindows() ? "dias.exe" : "dias"), arguments);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return start;
    }

    public void Dispose() => Temp.Dispose();
}
