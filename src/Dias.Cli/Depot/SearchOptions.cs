using System.CommandLine;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>The options that narrow a list of holdings.</summary>
internal sealed class SearchOptions
{
    private readonly Option<string> _title = Text("--title", "Part of the title."),
        _creator = Text("--creator", "Part of the creator's name."),
        _id = Text("--id", "Part of an id or reference code."),
        _from = Text("--from", "The period must reach this year, month or day.", "date"),
        _to = Text("--to", "The period must have started by this year, month or day.", "date"),
        _type = Text("--content-type", "The id of a content type.", "id"),
        _restriction = Text("--restriction", "Part of a restriction's category or legal basis."),
        _file = Text("--file", "Part of the name of a file in the active AIP."),
        _parent = Text("--parent", "The sender's id of the unit above; empty for the top of the hierarchy.", "id");
    private readonly Option<bool> _restricted = Flag("--restricted", "Only what is restricted or sensitive.");

    public IEnumerable<Symbol> All => [_title, _creator, _id, _from, _to, _type, _restriction, _restricted, _file, _parent];

    public HoldingQuery Read(Invocation run) => new()
    {
        Title = run.Get(_title),
        Creator = run.Get(_creator),
        Id = run.Get(_id),
        From = run.Get(_from),
        To = run.Get(_to),
        ContentType = run.Get(_type),
        Restriction = run.Get(_restriction),
        Restricted = run.Get(_restricted) ? true : null,
        FileName = run.Get(_file),
        Parent = run.Get(_parent),
    };
}
