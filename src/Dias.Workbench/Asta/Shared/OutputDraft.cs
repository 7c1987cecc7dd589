using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

/// <summary>Where a package is to go.</summary>
public sealed class OutputDraft(string folder)
{
    public string Folder { get; set; } = folder;

    public bool Overwrite { get; set; }

    /// <summary>For one run: leave to overwrite does not carry over to the next.</summary>
    internal (string Folder, bool Overwrite) Take()
    {
        var taken = (Picking.Required(Folder, PathKind.NewFolder, T["Output folder"]), Overwrite);
        Overwrite = false;
        return taken;
    }
}
