using Dias.Asta;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

[WorkbenchState]
internal sealed class AthenaDraft(WorkbenchOptions options) : IAsyncDisposable
{
    public string Sip { get; set; } = "";

    public string Name { get; set; } = "";

    public OutputDraft Output { get; } = new(options.Folder);

    public bool AcceptErrors { get; set; }

    public bool WithoutSchemas { get; set; }

    public bool HasSchemas => Athena.HasSchemas(options.Schemas);

    public Work<ConversionResult> Conversion { get; } = new();

    /// <summary>Offers a package from another page, unless a conversion is running.</summary>
    public void Take(string sip)
    {
        if (Conversion.IsRunning)
            return;
        (Sip, Name, AcceptErrors, Output.Folder) = (sip, "", false, Path.GetDirectoryName(sip) ?? sip);
        Conversion.Clear();
    }

    public void Start()
    {
        var sip = Picking.Required(Sip, PathKind.FileOrFolder, T["FD package"]);
        var (folder, overwrite) = Output.Take();
        var request = new AipRequest(sip, folder) { Name = Names.OrNull(Name), AcceptErrors = AcceptErrors, WithoutSchemas = WithoutSchemas, Overwrite = overwrite };
        Conversion.Start((progress, cancellation) => Athena.Convert(request, new CheckContext(options.Schemas) { Cancellation = cancellation }, progress));
    }

    public ValueTask DisposeAsync() => Conversion.DisposeAsync();
}
