using Dias.Asta;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

/// <summary>New index files and context documents for a SIP that exists.</summary>
[WorkbenchState]
internal sealed class EditDraft(SchemaLibrary schemas) : IAsyncDisposable
{
    private Dictionary<string, int> _present = [];

    /// <summary>What was chosen for one SIP is not kept for another.</summary>
    public string Sip
    {
        get;
        set
        {
            if (field.Length > 0 && field != value)
                Supplements = new SupplementsDraft(new SipSupplements());
            field = value;
        }
    } = "";

    public SupplementsDraft Supplements { get; private set; } = new(new SipSupplements());

    /// <summary>0 for the package and its index files, 1 for its documents.</summary>
    public int Step { get; private set; }

    public Work<ConversionResult> Editing { get; } = new();

    /// <summary>Offers a package from another page, unless an edit is running.</summary>
    public void Take(string sip)
    {
        if (Editing.IsRunning)
            return;
        Sip = sip;
        Back();
    }

    public int FilesPresent(long document) => _present.GetValueOrDefault($"{document}");

    public void Back()
    {
        Editing.Clear();
        Step = 0;
    }

    public void Next()
    {
        if (!Directory.Exists(Path.Join(Picking.Required(Sip, PathKind.Folder, T["FD package"]), "Data")))
            throw Plainly.Refusal(T["{0} is not an FD package, since it has no Data folder.", Sip]);
        Supplements.ReadIndices(Path.Join(Sip, "Indices", "contextDocumentationIndex.xml"));
        var documents = new DirectoryInfo(Path.Join(Sip, "ContextDocumentation"));
        _present = documents.Exists ? documents.EnumerateFiles("*", SearchOption.AllDirectories).CountBy(file => file.Directory!.Name).ToDictionary() : [];
        Step = 1;
    }

    public void Start()
    {
        var (sip, supplements) = (Sip, Supplements.ToSupplements());
        Editing.Start((progress, cancellation) => Hybris.Edit(sip, supplements, new CheckContext(schemas) { Cancellation = cancellation }, progress));
    }

    public ValueTask DisposeAsync() => Editing.DisposeAsync();
}
