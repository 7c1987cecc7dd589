namespace Dias.Cli;

/// <summary>The command cannot run as it was given. The message says why, and the exit code is 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
