using System.CommandLine;

namespace Dias.Cli;

internal static class App
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Dias, a digital preservation depot.") { Invocation.JsonOption, Invocation.DepotOption, Invocation.DatabaseOption };
        var commands = new CommandSet(root, terminal);
        foreach (var part in Parts.All)
            part.AddCommands(commands);
        // A file whose name starts with @ is a file, not a list of further arguments.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            Usage.Report(parsed, new Printer(terminal, json: false));
            return ExitCode.CouldNotRun;
        }
        return parsed.Invoke(new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
    }
}
