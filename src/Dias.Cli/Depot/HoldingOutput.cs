using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;

namespace Dias.Cli;

/// <summary>How an AIC is printed. It says only what storage can restore, so it reads the same after a rebuild.</summary>
internal static class HoldingOutput
{
    public static int Result(Holding holding, Printer print)
    {
        print.Result(ToJson(holding), () => Print(holding, print));
        return ExitCode.Done;
    }

    public static int Result(Preserved preserved, Printer print, string? path = null)
    {
        var json = ToJson(preserved.Holding);
        if (path is not null)
            json.Insert(0, "path", SafeText.Line(path));
        json["delivery"] = preserved.Case.Id.ToString();
        json["duplicate"] = preserved.IsDuplicate;
        json["verdict"] = preserved.Findings.Verdict().ToText();
        json["findings"] = Printer.ToJson(preserved.Findings);
        print.Result(json, () =>
        {
            print.Line($"{preserved.Case.Name} is preserved{(preserved.IsDuplicate ? " already. Add --second to make another AIC of it" : "")}.");
            print.Findings(preserved.Findings.Where(finding => finding.Level != FindingLevel.Info));
            print.Line();
            Print(preserved.Holding, print);
        });
        return ExitCode.Done;
    }

    public static int Result(Amended amended, Printer print)
    {
        if (amended.Holding is { } holding)
            return Result(holding, print);
        print.Result(Describe([], amended.Description, amended.Rights), () => Print(amended.Description, amended.Rights, print));
        return ExitCode.Done;
    }

    public static JsonObject ToJson(Holding holding)
    {
        var aic = holding.Aic;
        JsonArray Copies(Guid id) => Printer.ToJson(holding.Copies[id].Select(copy => copy.Location));
        var json = new JsonObject { ["aic"] = aic.Id.ToString() };
        Describe(json, aic.Description, aic.Rights);
        json["contentType"] = aic.ContentType;
        json["created"] = SafeXml.Time(aic.Created);
        json["revision"] = new JsonObject { ["number"] = aic.Revision, ["sha256"] = holding.Sha256.ToString(), ["copies"] = Copies(aic.Id) };
        json["packages"] = new JsonArray([.. aic.Packages.Select(package => new JsonObject
        {
            ["id"] = package.Id.ToString(),
            ["type"] = package.Type.ToText(),
            ["generation"] = package.Generation,
            ["active"] = package.State == PackageState.Active,
            ["state"] = package.State.Spelled(),
            ["aip"] = package.Aip?.ToString(),
            ["created"] = SafeXml.Time(package.Created),
            ["size"] = package.Fixity.Size,
            ["sha256"] = package.Fixity.Checksum.ToString(),
            ["copies"] = Copies(package.Id),
        })]);
        return json;
    }

    public static JsonObject Describe(JsonObject json, Description description, Rights rights)
    {
        foreach (var (name, _, value) in Fields(description))
            json[name] = value;
        json["rights"] = new JsonObject
        {
            ["custody"] = rights.Custody.Spelled(),
            ["sensitive"] = rights.Sensitive,
            ["hold"] = rights.Hold,
            ["restrictions"] = new JsonArray([.. rights.Restrictions.Select(restriction => new JsonObject
            {
                ["category"] = restriction.Category,
                ["legalBasis"] = restriction.LegalBasis,
                ["years"] = restriction.Years,
                ["paths"] = Printer.ToJson(restriction.Paths),
            })]),
        };
        return json;
    }

    public static void Print(Holding holding, Printer print)
    {
        var aic = holding.Aic;
        print.Facts(("AIC", $"{aic.Id}, revision {aic.Revision}"), ("Content type", aic.ContentType));
        Print(aic.Description, aic.Rights, print);
        foreach (var package in aic.Packages)
        {
            print.Line();
            print.Facts([
                (package.Label, $"{package.Id}, {package.State.Spelled()}, {package.Fixity.Size} bytes"),
                ("  SHA-256", package.Fixity.Checksum),
                .. holding.Copies[package.Id].Select(copy => ("  Copy", (object?)copy.Location)),
            ]);
        }
    }

    public static void Print(Description description, Rights rights, Printer print) => print.Facts([
        .. Fields(description).Select(field => (field.Label, (object?)field.Value)),
        ("Custody", rights.Custody.Spelled()),
        ("Sensitive", rights.Sensitive ? "yes" : null),
        ("Hold", rights.Hold),
        .. rights.Restrictions.Select((restriction, i) => ($"Restriction {i + 1}", (object?)restriction)),
    ]);

    private static (string Name, string Label, string? Value)[] Fields(Description d) =>
    [
        ("title", "Title", d.Title), ("creator", "Creator", d.Creator), ("submitter", "Submitter", d.Submitter), ("producer", "Producer", d.Producer),
        ("owner", "Owner", d.Owner), ("start", "Start", d.StartDate), ("end", "End", d.EndDate), ("summary", "Summary", d.Summary),
        ("referenceCode", "Reference code", d.ReferenceCode), ("agreement", "Agreement", d.Agreement), ("sourceSystem", "Source system", d.SourceSystem),
        ("sourceId", "Sender's id", d.SourceId), ("parentId", "Parent", d.ParentId),
    ];
}
