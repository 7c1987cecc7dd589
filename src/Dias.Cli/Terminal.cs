namespace Dias.Cli;

/// <summary>What the program gets from the process around it.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<string, string?> Variable, bool IsInteractive, CancellationToken Cancellation);
