namespace Dias.Cli;

/// <summary>What the program gets from the process around it.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<string, string?> Variable, bool IsInteractive, CancellationToken Cancellation);

internal static class ExitCode
{
    /// <summary>Done, or valid.</summary>
    public const int Done = 0;

    /// <summary>The package or the depot has errors.</summary>
    public const int Errors = 1;

    public const int CouldNotRun = 2;
}

/// <summary>The command cannot run as it was given. The message says why, and the exit code is 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
