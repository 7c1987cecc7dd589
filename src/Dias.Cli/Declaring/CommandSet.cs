using System.CommandLine;

namespace Dias.Cli;

/// <summary>The commands of the program or of one group, such as <c>dias log</c>.</summary>
internal sealed class CommandSet(Command parent, Terminal terminal)
{
    public CommandSet Group(string name, string description)
    {
        var group = new Command(name, description);
        parent.Add(group);
        return new CommandSet(group, terminal);
    }

    /// <summary>Adds a command. Its action returns the exit code, and what it throws is reported as <see cref="Failure"/> says.</summary>
    public void Add(string name, string description, IEnumerable<Symbol> symbols, Func<Invocation, int> action)
    {
        var command = new Command(name, description);
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
                command.Add(option);
            else
                command.Add((Argument)symbol);
        }
        command.SetAction(parsed =>
        {
            using var invocation = new Invocation(parsed, terminal);
            return invocation.Guard(null, () => action(invocation));
        });
        parent.Add(command);
    }
}
