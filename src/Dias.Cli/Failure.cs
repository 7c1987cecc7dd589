using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.Cli;

/// <summary>What an exception means to the user: a message, an exit code, and perhaps findings.</summary>
internal sealed record Failure(int ExitCode, string Message, IReadOnlyList<Finding> Findings)
{
    public static Failure Of(Exception e) => e switch
    {
        BadPackageException bad => new(Cli.ExitCode.Errors, bad.Message, [bad.Finding]),
        OperationCanceledException => new(Cli.ExitCode.CouldNotRun, "Stopped before the end.", []),
        UsageException or IOException or UnauthorizedAccessException => new(Cli.ExitCode.CouldNotRun, e.Message, []),
        _ => new(Cli.ExitCode.CouldNotRun, $"{e.GetBaseException().Message} ({e.GetType().Name}; set DIAS_DEBUG=1 for details)", []),
    };

    public void Report(Printer print, string? input, Action<JsonObject>? amend)
    {
        print.Problem(input is null || Message.Contains(input, StringComparison.Ordinal) ? Message : $"{input}: {Message}");
        var json = new JsonObject { ["error"] = SafeText.Paragraphs(Message) };
        if (input is not null)
            json.Insert(0, "path", SafeText.Line(input));
        json["findings"] = Printer.ToJson(Findings.Count > 0 || ExitCode != Cli.ExitCode.CouldNotRun ? Findings : [Finding.Error("could-not-run", input ?? "", Message)]);
        amend?.Invoke(json);
        print.Result(json, () => print.Findings(Findings.Where(finding => !Message.EndsWith(finding.Message, StringComparison.Ordinal))));
    }
}
