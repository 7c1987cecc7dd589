using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;

namespace Dias.Cli;

/// <summary>One run of one command: its arguments, its surroundings, and where it prints.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal) : IDisposable
{
    private readonly List<IDisposable> _owned = [];

    public static Option<bool> JsonOption => new("--json") { Description = "Print one JSON object per line.", Recursive = true };

    public static Option<string> DepotOption => new("--depot")
    {
        Description = "The depot's folder, made on first use. By default $DIAS_DEPOT.",
        HelpName = "folder",
        Recursive = true,
    };

    public static Option<string> DatabaseOption => new("--database")
    {
        Description = "A PostgreSQL connection string, for a catalogue there instead of in SQLite. By default $DIAS_DATABASE. A new depot remembers it.",
        HelpName = "connection",
        Recursive = true,
    };

    public Printer Print { get; } = new(terminal, parsed.GetValue<bool>("--json"));

    public CancellationToken Cancellation => terminal.Cancellation;

    public SchemaLibrary Schemas => field ??= new SchemaLibrary(Variable("DIAS_SCHEMAS") ?? SchemaLibrary.DefaultFolder);

    public string? DepotFolder => parsed.GetValue<string>("--depot") ?? Variable("DIAS_DEPOT");

    /// <summary>The depot, opened or made when it is first asked for.</summary>
    public DiasDepot Depot => field ??= Own(OpenDepot());

    /// <summary>Whoever can open the depot's folder is its owner, and has every role.</summary>
    public Caller Caller => Caller.Owner with { Cancellation = Cancellation, Progress = terminal.IsInteractive ? Print.Progress : null };

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>An environment variable; null if it is unset or empty.</summary>
    public string? Variable(string name) => terminal.Variable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Disposes of something when the command ends.</summary>
    public T Own<T>(T resource) where T : IDisposable
    {
        _owned.Add(resource);
        return resource;
    }

    /// <summary>
    /// Runs <paramref name="action"/> for each input, in order. One that fails gets its own line of JSON, with the
    /// fields that <paramref name="failed"/> adds, and does not stop the rest. Gives the worst exit code.
    /// </summary>
    public int ForEach(IEnumerable<string> inputs, Func<string, int> action, Action<JsonObject>? failed = null) =>
        inputs.Select(input => Guard(input, () => action(input), failed)).DefaultIfEmpty().Max();

    public int Guard(string? input, Func<int> action, Action<JsonObject>? failed = null)
    {
        try
        {
            Cancellation.ThrowIfCancellationRequested();
            return action();
        }
        catch (Exception e)
        {
            var failure = Failure.Of(e);
            failure.Report(Print, input, failed);
            if (Variable("DIAS_DEBUG") is not null)
                terminal.Error.WriteLine(e);
            return failure.ExitCode;
        }
    }

    public void Dispose() => _owned.ForEach(resource => resource.Dispose());

    private DiasDepot OpenDepot()
    {
        var folder = DepotFolder ?? throw new UsageException("Name the depot with --depot FOLDER, or set DIAS_DEPOT. It is made on first use.");
        if (File.Exists(folder))
            throw new UsageException($"{folder} is a file. A depot is a folder, which --depot or DIAS_DEPOT names.");
        var isNew = !Directory.Exists(folder);
        var depot = DiasDepot.Open(DepotOpening.Options(folder, parsed.GetValue<string>("--database") ?? Variable("DIAS_DATABASE"), Schemas));
        // Without this, a mistyped name would look like a depot that has lost its holdings.
        if (isNew && !Print.IsJson)
            Print.Progress($"Made a new depot in {depot.Path}.");
        return depot;
    }
}
