using Dias.Asta;

namespace Dias.Workbench.Asta;

/// <summary>What the user wants of one of an AIP's tables, starting from Styx's proposal.</summary>
public sealed class TableDraft(TableChoice proposal)
{
    private readonly HashSet<string> _dropped = [];

    public TableChoice Proposal => proposal;

    public TableRole Role { get; set; } = proposal.Role;

    public string? CodeColumn { get; set; } = proposal.CodeColumn;

    public string? LabelColumn { get; set; } = proposal.LabelColumn;

    public bool Keeps(string column) => !_dropped.Contains(column);

    public void Keep(string column, bool kept)
    {
        if (kept)
            _dropped.Remove(column);
        else
            _dropped.Add(column);
    }

    public TableChoice ToChoice() => proposal with { Role = Role, Columns = [.. proposal.Columns.Where(Keeps)], CodeColumn = CodeColumn, LabelColumn = LabelColumn };
}
