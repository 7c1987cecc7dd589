namespace Dias.Cli;

internal static class ExitCode
{
    /// <summary>Done, or valid.</summary>
    public const int Done = 0;

    /// <summary>The package or the depot has errors.</summary>
    public const int Errors = 1;

    public const int CouldNotRun = 2;
}
