using System.CommandLine;
using System.CommandLine.Parsing;

namespace Dias.Cli;

/// <summary>What is said of a command line that cannot be parsed: the faults, and how the command is written.</summary>
internal static class Usage
{
    public static void Report(ParseResult parsed, Printer print)
    {
        var meant = Meant(parsed);
        var (command, name) = (meant.Command, FullName(meant));
        foreach (var error in parsed.Errors.Select(Explain).Distinct())
            print.Problem(error);
        if (command.Subcommands.Count == 0)
            print.Progress($"Usage: {string.Join(' ', [name, .. command.Arguments.Select(Synopsis), .. command.Options.Where(option => option.Required).Select(Synopsis)])}");
        else if (command is not RootCommand)
            print.Progress($"Its commands are: {string.Join(", ", command.Subcommands.Select(below => below.Name))}.");
        print.Progress($"'{name} --help' says more.");
    }

    /// <summary>The last command before the first unknown word: the parser skips that word, and takes <c>confg list</c> for <c>list</c>.</summary>
    private static CommandResult Meant(ParseResult parsed)
    {
        var understood = parsed.Tokens.TakeWhile(token => !parsed.UnmatchedTokens.Contains(token.Value)).ToList();
        var result = parsed.CommandResult;
        while (result.Parent is CommandResult above && !understood.Contains(result.IdentifierToken))
            result = above;
        return result;
    }

    private static string Explain(ParseError error) => error.SymbolResult is ArgumentResult { Tokens: [], Parent: CommandResult } missing
        ? $"<{missing.Argument.Name}> is missing. {missing.Argument.Description}"
        : error.Message;

    private static string FullName(CommandResult result) => result.Parent is CommandResult above ? $"{FullName(above)} {result.Command.Name}" : "dias";

    private static string Synopsis(Option option) => $"{option.Name} <{option.HelpName}>";

    private static string Synopsis(Argument argument)
    {
        var text = argument.Arity.MaximumNumberOfValues > 1 ? $"<{argument.Name}>..." : $"<{argument.Name}>";
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{text}]" : text;
    }
}
