using Dias.SipBuilder;

namespace Dias.Workbench.Delivering;

[WorkbenchState]
internal sealed class ExportRun(SchemaLibrary schemas) : BulkRun<ExportResult>
{
    /// <summary>Where the packages went. Null for a dry run.</summary>
    public string? Folder { get; private set; }

    public void Start(SipProject project, bool isDryRun) => Start(() => Folder = isDryRun ? null : project.Export.Folder, stop =>
    {
        var export = new SipExport(project, schemas);
        _ = isDryRun ? export.DryRun(Advance, stop) : export.Run(Advance, stop);
        return Task.CompletedTask;
    });

    private void Advance(ExportProgress progress)
    {
        Total = progress.Total;
        Report(progress.Result);
    }
}
