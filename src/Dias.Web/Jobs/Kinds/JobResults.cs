namespace Dias.Web;

internal static class JobResults
{
    public static JobResult Of(Received received) => new($"Received {received.Delivery.Name}.") { Case = received.Delivery.Id, Findings = received.Findings };

    public static JobResult Of(Preserved preserved) => Preserved(preserved.Case) with
    {
        Summary = preserved.IsDuplicate ? $"The depot holds {preserved.Case.Name} already." : $"Preserved {preserved.Case.Name}.",
        Aic = preserved.Holding.Aic.Id,
        IsDuplicate = preserved.IsDuplicate,
        Findings = preserved.Findings,
    };

    public static Guid AicId(this LogEntry entry) => Guid.Parse(entry.Aic!);

    public static JobResult Preserved(Case item) => new($"Preserved {item.Name}.") { Case = item.Id, Aic = item.Aic };
}
