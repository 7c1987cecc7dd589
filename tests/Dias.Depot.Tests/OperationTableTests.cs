using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

/// <summary>Table 5.3.6 of the DIAS report, as <c>docs/operations.md</c> gives it.</summary>
public class OperationTableTests
{
    /// <summary>The rows that the report does not put in a package's log.</summary>
    private static readonly int[] DatabaseOnly = [10, 12, 13, 16, 22, 23, 26, 29, 31, 34, 36, 43, 44, 45, 47, 56];

    /// <summary>These take a virus scanner, a converter or a second storage target, and are found in those parts' tests.</summary>
    private static readonly int[] TestedElsewhere = [5, 37, 43, 56, 57, 58];

    /// <summary>The rows that are PREMIS events: in which kind of document, of which type, and with which words.</summary>
    private static readonly (int Row, string Where, string Type, string Words)[] InPremis =
    [
        (18, "AIP", "Adjustment", "Changed content"), (20, "AIP", "Adjustment", "Title:"), (20, "AIU", "Adjustment", "Added metadata"),
        (27, "AIC", "Creation", "AIP-1"), (28, "AIC", "Creation", "AIU-1"), (29, "AIC", "Creation", "AIP-0"), (30, "AIC", "Creation", "The AIC"),
        (32, "AIC", "Ingestion", "AIP-1"), (38, "AIU", "Adjustment", "Restriction added"), (38, "AIP", "Adjustment", "Restriction added"), (39, "AIP", "Disposal", "Removed content"),
        (41, "AIC", "Ingestion", "AIP-2"), (51, "DIP", "Creation", "The DIP"), (53, "AIC", "Adjustment", "was added to the AIC"), (54, "AIC", "Ingestion", "DIP-1"),
    ];

    [Fact]
    public void The_manual_and_the_code_agree_on_every_row()
    {
        var rows = File.ReadLines(Path.Combine(Needs.Repository, "docs/operations.md")).Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length > 5 && cells[3].StartsWith('`')).Select(cells => (Number: cells[1], Name: cells[3].Trim('`'), InPackage: cells[4] == "yes"));

        Assert.Equal(Operation.All.Select(operation => ($"{operation.Number}", operation.Name, operation.InPackageLog)).Order(), rows.Order());
        Assert.Equal(Enumerable.Range(1, 58), Operation.All.Select(operation => operation.Number).OfType<int>().Order());
        Assert.Equal(DatabaseOnly, Operation.All.Where(operation => !operation.InPackageLog).Select(operation => operation.Number).OfType<int>().Order());
    }

    [Fact]
    public void Each_operation_is_found_where_the_table_puts_it()
    {
        using var test = new TestDepot(officialSchemas: true);
        var holding = DoEverything(test);

        var inDatabase = test.Log.Where(entry => entry.Outcome != "refused").Select(entry => Operation.Named(entry.Operation)!.Number).ToHashSet();
        var inPackage = PackageAssert.LogIn(test.Unpack(holding, holding.Aic.ActiveAiu!)).Select(entry => (int?)entry.Attribute("number")).ToHashSet();
        var events = holding.Aic.Packages.Where(package => package.Submission is null)
            .SelectMany(package => PackageAssert.EventsIn(test.Unpack(holding, package)), (package, item) => (Where: package.Type.ToText(), Event: item))
            .Concat(PackageAssert.Events(holding.Copies[holding.Aic.Id].Single().Location).Select(item => (Where: "AIC", Event: item))).ToList();

        Assert.All(Enumerable.Range(1, 58).Except(TestedElsewhere), row =>
        {
            Assert.Contains(row, inDatabase);
            Assert.Equal(!DatabaseOnly.Contains(row), inPackage.Contains(row));
            foreach (var (_, where, type, words) in InPremis.Where(expected => expected.Row == row))
                Assert.Contains(events, found => found.Where == where && found.Event.Text("eventType") == type && found.Event.Text("eventDetail").Contains(words));
        });
        PackageAssert.Valid(test, holding);
    }

    private static Holding DoEverything(TestDepot test)
    {
        var (depot, folder) = (test.Depot, test.NewDelivery());
        void Work(Guid id, Action<string> edit, Purpose purpose = Purpose.Maintenance)
        {
            depot.Cases.Assign(Archivist, id, Tester.Name, purpose);
            edit(depot.WorkAreas.CheckOut(Tester, id).WorkArea!);
            depot.WorkAreas.Test(Tester, id);
            depot.WorkAreas.CheckIn(Tester, id, new Reasons("Avtalt"));
        }
        Tool.RunIn(folder, "zip", "-qr", "-P", "hemmelig", test.Temp["sak.zip"], ".").Succeeded();
        test.Temp.Write("sak.zip.sha256", PackageAssert.Sha256(test.Temp["sak.zip"]));
        depot.Administration.Trust(Administrator, Signing.Sign(test, test.Temp["sak.zip"]));
        depot.Administration.Set(Administrator, "description-folder", test.Temp["asta"]);

        var delivery = depot.Reception.Receive(Archivist, new DeliveryRequest(test.Temp["sak.zip"]) { Password = "hemmelig", QuarantineDays = 0 }).Delivery.Id;
        depot.Reception.CheckVisually(Archivist, delivery, passed: true);
        depot.Cases.AddNote(Archivist, delivery, "Kommunen tillater retting");
        depot.Maintenance.Describe(Archivist, delivery, description => description with { Title = "Møtebøker" });
        Work(delivery, area =>
        {
            File.AppendAllText($"{area}/møtebok.txt", "rettet");
            Directory.Move($"{area}/vedlegg", $"{area}/bilag");
        });
        depot.Reception.WriteLetter(Archivist, delivery);
        var aic = depot.Preservation.Preserve(Archivist, delivery).Holding.Aic;

        Work(aic.Id, area => File.WriteAllText($"{area}/descriptive_metadata/historikk.txt", "Om arkivet"));
        depot.Preservation.Preserve(Archivist, aic.Id);
        depot.Maintenance.ChangeRights(Archivist, aic.Id, rights => rights with { Restrictions = [new("Personvern", "§ 13", 60, ["møtebok.txt"])] }, "Gjennomgang");
        depot.Maintenance.DisposeOf(Archivist, aic.Id, ["bilag/kart.txt"], "Kassasjonsvedtak");
        depot.Deletions.Request(Archivist, aic.Packages[0].Id, "Kassasjonsvedtak");
        depot.Deletions.Approve(Administrator, aic.Packages[0].Id);
        Work(aic.Id, area => File.WriteAllText($"{area}/content/møtebok.txt", "sladdet"), Purpose.Access);
        depot.Access.Create(Archivist, aic.Id, new DipOrder { Store = true, Reason = "Sladdet for innsyn" });
        depot.Reports.Holdings(Auditor, ReportFormat.Html);

        // What happened after the last tar was sealed goes into the log of the next.
        return depot.Maintenance.Describe(Archivist, aic.Id, description => description with { Summary = "Ferdig" }).Holding!;
    }
}
