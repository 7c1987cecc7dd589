using Dias.Web.Localisation;

namespace Dias.Workbench;

/// <summary>What the user has chosen since the workbench started.</summary>
internal sealed class Preferences(WorkbenchOptions options)
{
    /// <summary>Null for the browser's.</summary>
    public Language? Language { get; set; }

    /// <summary>Where something was last picked.</summary>
    public string Folder { get; set; } = options.Folder;
}
