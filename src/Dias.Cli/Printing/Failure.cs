using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using Dias.SipBuilder;

namespace Dias.Cli;

/// <summary>What an exception means to the user: a message, an exit code, and perhaps findings.</summary>
internal sealed record Failure(int ExitCode, string Message, IReadOnlyList<Finding> Findings)
{
    public static Failure Of(Exception e) => e switch
    {
        BadPackageException bad => new(Cli.ExitCode.Errors, bad.Message, [bad.Finding]),
        RefusedException { Reason: Refusal.NotFound or Refusal.BadRequest } => new(Cli.ExitCode.CouldNotRun, e.Message, []),
        RefusedException refused => new(Cli.ExitCode.Errors, e.Message, refused.Findings),
        _ when e.GetBaseException() is System.Data.Common.DbException or System.Net.Sockets.SocketException && e is not IOException =>
            new(Cli.ExitCode.CouldNotRun, $"The catalogue cannot be used: {e.GetBaseException().Message}", []),
        OperationCanceledException => new(Cli.ExitCode.CouldNotRun, "Stopped before the end.", []),
        UnauthorizedAccessException => new(Cli.ExitCode.CouldNotRun, $"{e.Message} Dias runs as the account {Environment.UserName}.", []),
        UsageException or ProjectException or IOException => new(Cli.ExitCode.CouldNotRun, e.Message, []),
        _ => new(Cli.ExitCode.CouldNotRun, $"{e.GetBaseException().Message} ({e.GetType().Name}; set DIAS_DEBUG=1 for details)", []),
    };

    public void Report(Printer print, string? input, Action<JsonObject>? amend)
    {
        var namesInput = input is null || Message.Contains(Path.GetFileName(Path.TrimEndingDirectorySeparator(input)), StringComparison.Ordinal);
        print.Problem(namesInput ? Message : $"{input}: {Message}");
        var json = new JsonObject { ["error"] = SafeText.Paragraphs(Message) };
        if (input is not null)
            json.Insert(0, "path", SafeText.Line(input));
        json["findings"] = Printer.ToJson(Findings.Count > 0 || ExitCode != Cli.ExitCode.CouldNotRun ? Findings : [Finding.Error("could-not-run", input ?? "", Message)]);
        amend?.Invoke(json);
        var untold = Findings.Where(finding => finding.Level != FindingLevel.Info && !Message.Contains(finding.Message, StringComparison.Ordinal));
        print.Result(json, () => print.Findings(untold));
    }
}
