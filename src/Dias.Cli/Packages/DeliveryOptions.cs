using System.CommandLine;

namespace Dias.Cli;

/// <summary>The options of every command that opens a delivery.</summary>
internal static class DeliveryOptions
{
    public static Option<string> InfoOption => new("--info") { Description = "The sender's info file, if it does not lie beside the package.", HelpName = "file" };

    // A password on the command line would show in the list of processes and in the shell's history.
    public static Option<string> PasswordOption => new("--password-file") { Description = "A file whose first line opens a protected zip or 7z.", HelpName = "file" };

    public static string? ReadPassword(string? file) => file is null ? null : File.ReadLines(file).FirstOrDefault() ?? throw new UsageException($"{file} is empty.");
}
