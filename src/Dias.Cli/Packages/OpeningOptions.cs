using System.CommandLine;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The options of every command that opens a delivery.</summary>
internal static class OpeningOptions
{
    public static Option<string> InfoOption => Text("--info", "The sender's info file, if it does not lie beside the package.", "file");

    // A password on the command line would show in the list of processes and in the shell's history.
    public static Option<string> PasswordOption => Text("--password-file", "A file whose first line opens a protected zip or 7z.", "file");

    public static string? ReadPassword(string? file) => file is null ? null : File.ReadLines(file).FirstOrDefault() ?? throw new UsageException($"{file} is empty.");
}
