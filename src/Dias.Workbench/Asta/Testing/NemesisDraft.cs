using Dias.Asta;
using Dias.Workbench.Controls;

namespace Dias.Workbench.Asta;

[WorkbenchState]
internal sealed class NemesisDraft(SchemaLibrary schemas) : IAsyncDisposable
{
    public string Sip { get; set; } = "";

    public bool AllFindings { get; set; }

    public Work<SipTestResult> Test { get; } = new();

    /// <summary>Tests a package from another page, unless a test is running.</summary>
    public void Take(string sip)
    {
        if (Test.IsRunning)
            return;
        Sip = sip;
        Start();
    }

    public void Start()
    {
        var (sip, all) = (Picking.Required(Sip, PathKind.FileOrFolder, T["FD package"]), AllFindings);
        Test.Start((progress, cancellation) => Nemesis.Test(sip, new CheckContext(schemas) { AllFindings = all, Cancellation = cancellation }, progress));
    }

    public ValueTask DisposeAsync() => Test.DisposeAsync();
}
