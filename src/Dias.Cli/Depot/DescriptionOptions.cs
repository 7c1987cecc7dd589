using System.CommandLine;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The options that describe material. They win over what a delivery says of itself.</summary>
internal sealed class DescriptionOptions
{
    private readonly Option<string> _title = Text("--title", "What the material is called."),
        _creator = Text("--creator", "Who made the records.", "name"),
        _submitter = Text("--submitter", "Who answers for the transfer.", "name"),
        _producer = Text("--producer", "Who made the extraction.", "name"),
        _owner = Text("--owner", "Who owns the material.", "name"),
        _start = Text("--start", "When its period starts: 2020, 2020-05 or 2020-05-17.", "date"),
        _end = Text("--end", "When its period ends.", "date"),
        _summary = Text("--summary", "What it is about."),
        _reference = Text("--reference-code", "Its code in the description system.", "code");

    public IEnumerable<Symbol> All => [_title, _creator, _submitter, _producer, _owner, _start, _end, _summary, _reference];

    /// <summary>Null for an option that was not given, and empty for one that is to be cleared.</summary>
    public Description Read(Invocation run) => new()
    {
        Title = run.Get(_title),
        Creator = run.Get(_creator),
        Submitter = run.Get(_submitter),
        Producer = run.Get(_producer),
        Owner = run.Get(_owner),
        StartDate = run.Get(_start),
        EndDate = run.Get(_end),
        Summary = run.Get(_summary),
        ReferenceCode = run.Get(_reference),
    };
}
