namespace Dias.Web;

/// <summary>A year in a small depot, told through the real operations. It leaves something at each stage.</summary>
internal sealed class DemoStory(DiasDepot depot, DemoDeliveries deliveries, Action<int> setDaysAgo)
{
    private const string Town = "Eksempelvik municipality", Harbour = "Eksempelvik harbour board", Institute = "Institute of Examples";

    private static readonly Caller Archivist = new("archivist", Roles.Archivist), Tester = new("tester", Roles.Tester), Administrator = new("administrator", Roles.Administrator);

    public void Tell()
    {
        depot.Agreements.Save(Administrator, new Agreement { Reference = "EK-2024-01", Title = "Municipal records", Creator = Town, QuarantineDays = 21 });
        depot.Agreements.Save(Administrator,
            new Agreement { Reference = "IE-2025-07", Title = "Research data on deposit", Creator = Institute, NeedsAttestation = true, Custody = Custody.Deposit });
        FillHoldings();
        setDaysAgo(0);
        FillReception();
    }

    private static Description About(string title, string creator, int from, int to) => new() { Title = title, Creator = creator, StartDate = $"{from}", EndDate = $"{to}" };

    private static string NameOf(Description description) => description.Title!.ToLowerInvariant().Replace(' ', '-');

    private void FillHoldings()
    {
        var council = Ingest(330, About("Council minutes", Town, 1998, 2009));
        Ingest(270, About("Harbour dues", Harbour, 1985, 2004));
        var pupils = Ingest(210, About("Pupil records", Town, 2001, 2012));
        Ingest(150, About("Survey of coastal households", Institute, 2016, 2019), Custody.Deposit);
        depot.Maintenance.ChangeRights(Archivist, pupils,
            rights => rights with { Sensitive = true, Restrictions = [new("Personal data", "Public Administration Act, section 13", 60, [])] },
            "The records name pupils.");

        setDaysAgo(90);
        var plans = Edited(About("Zoning plans", Town, 2005, 2015));
        depot.WorkAreas.CheckIn(Tester, plans, new Reasons("System files are no part of the records."));
        depot.Cases.Accept(Archivist, plans, "Tested without errors.");
        var holding = depot.Preservation.Preserve(Archivist, plans).Holding;

        setDaysAgo(20);
        depot.Access.Create(Archivist, council, new DipOrder { Reason = "For the local history society." });
        var copy = depot.Files.List(Archivist, holding.Aic.Id, "2005.txt").Items[0].Path.RelativeTo(DiasLayout.Content);
        var revised = depot.Maintenance.DisposeOf(Archivist, holding.Aic.Id, [copy.Value], "A copy of what the council's minutes hold.").Holding.Aic;
        depot.Deletions.Request(Archivist, revised.Packages.First(package => package is { Type: PackageType.Aip, Generation: 1 }).Id, "It holds the file that was disposed of.");
    }

    private void FillReception()
    {
        var permits = About("Building permits", Town, 2010, 2020);
        depot.Reception.Receive(Archivist, new DeliveryRequest(deliveries.Tar(NameOf(permits), permits)) { Description = permits, Agreement = "EK-2024-01" });
        var interviews = About("Interviews on fishing", Institute, 2021, 2023);
        depot.Reception.Receive(Archivist,
            new DeliveryRequest(deliveries.Folder(NameOf(interviews), interviews)) { Description = interviews, Agreement = "IE-2025-07", QuarantineDays = 0 });
        var pilots = About("Pilot logs", Harbour, 1990, 1999);
        Receive(pilots, deliveries.DamagedBag(NameOf(pilots), pilots));
        depot.Cases.Assign(Archivist, Receive(About("Tax rolls", Town, 1992, 2002)), Tester.Name);
        Edited(About("Water works journal", Town, 2003, 2014));
        depot.WorkAreas.CheckIn(Tester, Edited(About("Library board minutes", Town, 2008, 2018)), new Reasons("System files are no part of the records."));
        depot.Reception.Reject(Archivist, Receive(About("Canteen menus", Harbour, 2019, 2020)), "The agreement does not cover these.");
        new DemoDeliveries(depot.Reception.Drop(TimeSpan.Zero).Path).Folder("ferry-timetables", About("Ferry timetables", Harbour, 2000, 2010));
    }

    private Guid Ingest(int daysAgo, Description description, Custody custody = Custody.Transfer)
    {
        setDaysAgo(daysAgo);
        var request = new DeliveryRequest(deliveries.Tar(NameOf(description), description)) { Description = description, Custody = custody };
        return depot.Preservation.Ingest(Archivist, request).Holding.Aic.Id;
    }

    private Guid Receive(Description description, string? path = null)
    {
        var request = new DeliveryRequest(path ?? deliveries.Tar(NameOf(description), description)) { Description = description, QuarantineDays = 0 };
        return depot.Reception.Receive(Archivist, request).Delivery.Id;
    }

    /// <summary>A delivery in the tester's work area, cleaned and tested.</summary>
    private Guid Edited(Description description)
    {
        var id = depot.Cases.Assign(Archivist, Receive(description), Tester.Name).Id;
        var area = depot.WorkAreas.CheckOut(Tester, id).WorkArea!;
        var litter = Path.GetRelativePath(area, Directory.GetFiles(area, "Thumbs.db", SearchOption.AllDirectories).Single());
        depot.WorkAreaFiles.Remove(Tester, id, PackagePath.Parse(litter.Replace('\\', '/')));
        depot.WorkAreas.Test(Tester, id);
        return id;
    }
}
