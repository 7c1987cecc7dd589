using Dias.Asta;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

[WorkbenchState]
internal sealed class StyxDraft(WorkbenchOptions options) : IAsyncDisposable
{
    private (string Aip, IReadOnlyList<TableDraft> Tables) _former = ("", []);

    public string Aip { get; set; } = "";

    /// <summary>Those that do not lie beside the first.</summary>
    public List<string> Media { get; } = [];

    public DipFormat Format { get; set; }

    public OutputDraft Output { get; } = new(options.Folder);

    public Work<IReadOnlyList<TableDraft>> Proposal { get; } = new();

    public Work<ConversionResult> Conversion { get; } = new();

    /// <summary>Opens a package from another page, unless work is running.</summary>
    public void Take(string aip)
    {
        if (Proposal.IsRunning || Conversion.IsRunning)
            return;
        (Aip, Output.Folder) = (aip, Path.GetDirectoryName(aip) ?? aip);
        Media.Clear();
        Propose();
    }

    /// <summary>Whoever went back and comes forward with the same AIP finds their choices as they left them.</summary>
    public void Propose()
    {
        var (aip, media) = (Picking.Required(Aip, PathKind.FileOrFolder, T["AVID package"]), Media.ToList());
        var former = _former.Aip == aip ? _former.Tables : [];
        TableDraft DraftOf(TableChoice choice) =>
            former.FirstOrDefault(table => table.Proposal.Name == choice.Name && table.Proposal.Columns.SequenceEqual(choice.Columns)) ?? new TableDraft(choice);
        Conversion.Clear();
        Proposal.Start((_, cancellation) =>
        {
            List<TableDraft> tables = [.. Styx.Propose(aip, media, cancellation).Select(DraftOf)];
            _former = (aip, tables);
            return tables;
        });
    }

    public void Start(IReadOnlyList<TableDraft> tables)
    {
        var (folder, overwrite) = Output.Take();
        var request = new DipRequest(Aip, Format, folder) { Media = [.. Media], Tables = [.. tables.Select(table => table.ToChoice())], Overwrite = overwrite };
        Conversion.Start((progress, cancellation) => Styx.Convert(request, progress, cancellation));
    }

    public async ValueTask DisposeAsync()
    {
        await Proposal.DisposeAsync();
        await Conversion.DisposeAsync();
    }
}
