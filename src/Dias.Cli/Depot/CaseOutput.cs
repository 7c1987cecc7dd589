using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;

namespace Dias.Cli;

/// <summary>How a delivery, or other work in the controlled area, is printed.</summary>
internal static class CaseOutput
{
    public static JsonObject ToJson(Case item) => HoldingOutput.Describe(
        new JsonObject
        {
            ["delivery"] = item.Id.ToString(),
            ["kind"] = item.Kind.Spelled(),
            ["name"] = item.Name,
            ["state"] = item.State.Spelled(),
            ["opened"] = SafeXml.Time(item.Opened),
            ["sha256"] = item.Original?.Tar.Checksum.ToString(),
            ["contentType"] = item.ContentType,
            ["quarantineEnds"] = item.QuarantineEnds.Spelled(),
            ["attestedBy"] = Printer.ToJson(item.Attestations.Select(attestation => attestation.Agent)),
            ["scan"] = item.Scan?.Spelled(),
            ["openErrors"] = item.OpenErrors,
            ["tester"] = item.Tester,
            ["workArea"] = item.State == CaseState.CheckedOut ? item.WorkArea : null,
            ["aic"] = item.Aic?.ToString(),
        },
        item.Description,
        item.Rights);

    public static int Print(Case item, Printer print, IReadOnlyList<Finding>? findings = null)
    {
        var json = ToJson(item);
        if (findings is not null)
            json["findings"] = Printer.ToJson(findings);
        print.Result(json, () =>
        {
            print.Facts(
                (item.Kind == CaseKind.Delivery ? "Delivery" : "Case", item.Id),
                ("Name", item.Name),
                ("State", item.State.Spelled()),
                ("Waiting", item.IsOpen ? item.Obstacle(DateTime.UtcNow) : null),
                ("Virus scan", item.Scan?.Spelled()),
                ("Open errors", item.OpenErrors > 0 ? item.OpenErrors : null),
                ("SHA-256", item.Original?.Tar.Checksum),
                ("Tester", item.Tester),
                ("Work area", item.State == CaseState.CheckedOut ? item.WorkArea : null),
                ("AIC", item.Aic));
            HoldingOutput.Print(item.Description, item.Rights, print);
            print.Findings(findings?.Where(finding => finding.Level != FindingLevel.Info) ?? []);
        });
        return ExitCode.Done;
    }
}
