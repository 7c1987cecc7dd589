using Dias.SipBuilder;

namespace Dias.Workbench.Delivering;

[WorkbenchState]
internal sealed class SendRun : BulkRun<SendResult>
{
    /// <summary>As it was last filled in. It is held in memory only.</summary>
    public SendSettings? Settings { get; private set; }

    public void Start(SendSettings settings, IReadOnlyList<string> packages) => Start(() => (Settings, Total) = (settings, packages.Count), async stop =>
    {
        using var sender = new SipSender(settings);
        foreach (var package in packages)
        {
            var result = await sender.SendAsync(package, part => Part = part, stop);
            Part = 0;
            Report(result);
        }
    });
}
