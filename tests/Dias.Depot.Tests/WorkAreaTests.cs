using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public sealed class WorkAreaTests : IDisposable
{
    private readonly TestDepot _test = new();

    private DiasDepot Depot => _test.Depot;

    public void Dispose() => _test.Dispose();

    [Fact]
    public void Each_operation_refuses_and_logs_the_wrong_roles()
    {
        var (delivery, holding) = (_test.Receive().Id, _test.Ingest());
        var (aic, file) = (holding.Aic.Id, PackagePath.Parse("a"));
        const Roles Workers = Roles.Archivist | Roles.Tester, Deciders = Roles.Archivist | Roles.Administrator;
        (Roles Allowed, Action<Caller> Call)[] operations =
        [
            (Roles.Archivist, caller => Depot.Reception.Receive(caller, new DeliveryRequest("a"))),
            (Roles.Archivist, caller => Depot.Preservation.Ingest(caller, new DeliveryRequest("a"))),
            (Roles.Archivist, caller => Depot.Preservation.Preserve(caller, delivery)),
            (Deciders, caller => Depot.Reception.Attest(caller, delivery)),
            (Roles.Archivist, caller => Depot.Reception.CheckVisually(caller, delivery, true)),
            (Roles.Archivist, caller => Depot.Reception.EndQuarantine(caller, delivery, "a")),
            (Roles.Archivist, caller => Depot.Reception.Reject(caller, delivery, "a")),
            (Roles.Archivist, caller => Depot.Reception.WriteLetter(caller, delivery)),
            (Roles.Archivist, caller => Depot.Cases.Accept(caller, delivery, "a")),
            (Roles.Archivist, caller => Depot.Cases.Assign(caller, delivery, caller.Name)),
            (Roles.Archivist, caller => Depot.Cases.Discard(caller, delivery, "a")),
            (Roles.Archivist, caller => Depot.WorkAreas.CheckOut(caller, delivery)),
            (Roles.Archivist, caller => Depot.WorkAreas.CheckOut(caller, aic)),
            (Workers, caller => Depot.WorkAreaFiles.Remove(caller, delivery, file)),
            (Roles.Archivist, caller => Depot.Maintenance.Describe(caller, aic, description => description)),
            (Roles.Archivist, caller => Depot.Maintenance.ChangeRights(caller, aic, rights => rights, "a")),
            (Deciders, caller => Depot.Maintenance.SetHold(caller, aic, true, "a")),
            (Roles.Archivist, caller => Depot.Maintenance.DisposeOf(caller, aic, ["a"], "a")),
            (Roles.Archivist, caller => Depot.Deletions.Request(caller, holding.Aic.Packages[0].Id, "a")),
            (Deciders, caller => Depot.Deletions.Approve(caller, holding.Aic.Packages[0].Id)),
            (Roles.Archivist, caller => Depot.Access.Create(caller, aic, new DipOrder())),
            (Roles.Archivist, caller => Depot.Files.Open(caller, aic, 0, Purpose.Audit)),
            (Roles.Archivist, caller => Depot.Transfer.Export(caller, aic)),
            (Roles.Archivist, caller => Depot.Transfer.Import(caller, "a")),
            (Roles.Overseers, caller => Depot.Holdings.Get(caller, aic)),
            (Roles.Overseers, caller => Depot.Reports.Border(caller, ReportFormat.Csv)),
            (Roles.Overseers, caller => Depot.Log.Find(caller, new LogQuery())),
            (Deciders, caller => Depot.Agreements.Save(caller, new Agreement { Reference = "a" })),
            (Roles.Administrator, caller => Depot.Administration.Set(caller, "name", "a")),
        ];

        foreach (var (allowed, call) in operations)
        {
            foreach (var caller in new[] { Archivist, Tester, Administrator, Auditor, new Caller("nobody", Roles.None) }.Where(caller => !caller.HasAny(allowed)))
            {
                var refusal = Assert.Throws<RefusedException>(() => call(caller));
                var last = Depot.Log.Find(Auditor, new LogQuery { NewestFirst = true, Take = 1 })[0];
                Assert.Equal((Refusal.NotAllowed, "refused", caller.Name, refusal.Message), (refusal.Reason, last.Outcome, last.Agent, last.Detail));
            }
        }
    }

    [Fact]
    public void A_tester_sees_only_their_own_work_and_loses_it_when_it_is_reassigned()
    {
        var (delivery, _) = (_test.Receive().Id, _test.Receive());
        Depot.Cases.Assign(Archivist, delivery, OtherTester.Name);
        Depot.Cases.Assign(Archivist, delivery, Tester.Name);
        var area = Depot.WorkAreas.CheckOut(Tester, delivery).WorkArea!;

        Assert.Equal([1, 0, 2], new[] { Tester, OtherTester, Archivist }.Select(caller => Depot.Cases.Find(caller, new CaseQuery()).Total));
        Assert.Equal(PackageAssert.Texts(_test.Temp["in/levering 1"]), PackageAssert.Texts(area));
        Action[] intrusions =
        [
            () => Depot.Cases.Get(OtherTester, delivery),
            () => Depot.Log.Find(OtherTester, new LogQuery { About = delivery }),
            () => Depot.WorkAreaFiles.List(OtherTester, delivery, PackagePath.Root),
            () => Depot.WorkAreaFiles.List(OtherTester with { Roles = Roles.Tester | Roles.Auditor }, delivery, PackagePath.Root),
            () => Depot.WorkAreas.CheckIn(OtherTester, delivery, new Reasons()),
            () => Depot.WorkAreas.Cancel(OtherTester, delivery),
        ];
        Assert.All(intrusions, intrusion => _test.AssertRefused("not assigned", intrusion));
    }

    [Fact]
    public void Steps_out_of_order_are_refused_with_the_reason()
    {
        var delivery = _test.Receive().Id;
        _test.AssertRefused("not checked out", () => Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons()));
        var area = Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;

        _test.AssertRefused("checked out to archivist", () => Depot.WorkAreas.CheckOut(SecondArchivist, delivery));
        _test.AssertRefused("checked out to archivist", () => Depot.Preservation.Preserve(Archivist, delivery));
        _test.AssertRefused("checked out to archivist", () => Depot.Cases.Assign(Archivist, delivery, Tester.Name));
        File.Delete($"{area}/møtebok.txt");
        Depot.WorkAreas.Cancel(Archivist, delivery);
        Assert.False(Directory.Exists(area));
        var holding = Depot.Preservation.Preserve(Archivist, delivery).Holding;

        Assert.Equal(3, PackageAssert.Texts($"{_test.Unpack(holding, holding.Aic.ActiveAip!)}/content").Count);
        _test.AssertRefused("preserved already", () => Depot.Preservation.Preserve(Archivist, delivery));
        _test.AssertRefused("not checked out", () => Depot.Preservation.Preserve(Archivist, holding.Aic.Id));
        Depot.WorkAreas.CheckOut(Archivist, holding.Aic.Id);
        _test.AssertRefused("checked out to archivist", () => Depot.WorkAreas.CheckOut(Archivist, holding.Aic.Id));
        _test.AssertRefused("being worked on", () => Depot.Maintenance.Describe(Archivist, holding.Aic.Id, description => description with { Title = "Ny" }));
        Assert.Equal(CaseState.Closed, Depot.WorkAreas.Cancel(Archivist, holding.Aic.Id).State);
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public async Task Of_two_people_who_act_at_once_only_one_wins(Database database)
    {
        using var test = new TestDepot(database);
        var (delivery, other, aic) = (test.Receive().Id, test.Receive().Id, test.Ingest().Aic.Id);
        Action[][] races =
        [
            [() => test.Depot.WorkAreas.CheckOut(Archivist, delivery), () => test.Depot.WorkAreas.CheckOut(SecondArchivist, delivery)],
            [() => test.Depot.WorkAreas.CheckOut(Archivist, aic), () => test.Depot.WorkAreas.CheckOut(SecondArchivist, aic)],
            [() => test.Depot.Preservation.Preserve(Archivist, other), () => test.Depot.Reception.Reject(SecondArchivist, other, "Nei")],
        ];

        foreach (var race in races)
        {
            var failures = await Task.WhenAll(race.Select(action => Task.Factory.StartNew(() => Record.Exception(action), TaskCreationOptions.LongRunning)));

            Assert.IsType<RefusedException>(Assert.Single(failures.OfType<Exception>()));
        }
    }

    [Fact]
    public void A_link_or_a_pipe_in_the_work_area_is_a_finding_and_leads_nowhere()
    {
        var delivery = _test.Receive().Id;
        var area = Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;
        File.CreateSymbolicLink($"{area}/lenke", $"{Depot.Path}/controlled/{delivery}");
        Tool.Run("mkfifo", $"{area}/rør").Succeeded();

        var refusal = Assert.Throws<RefusedException>(() => Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons("Grunn")));

        Assert.Equal([("entry-link", "lenke"), ("entry-special", "rør")], refusal.Findings.Select(finding => (finding.Code, finding.Path)));
        Assert.Throws<RefusedException>(() => Depot.WorkAreaFiles.Open(Archivist, delivery, PackagePath.Parse("lenke/delivery.tar")));
        Assert.Throws<RefusedException>(() => Depot.WorkAreaFiles.Remove(Archivist, delivery, PackagePath.Parse("lenke/delivery.tar")));
        Depot.WorkAreas.Cancel(Archivist, delivery);
        Assert.Equal(CaseState.Preserved, Depot.Preservation.Preserve(Archivist, delivery).Case.State);
    }

    [Fact]
    public void Check_in_of_a_missing_work_area_loses_nothing()
    {
        var delivery = _test.Receive().Id;
        var area = Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;
        var before = PackageAssert.Texts(area);
        Directory.Delete(area, recursive: true);

        Assert.Equal("work-area-missing", Assert.Throws<RefusedException>(() => Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons("Grunn"))).Findings[0].Code);

        Depot.WorkAreas.Cancel(Archivist, delivery);
        Assert.Equal(before, PackageAssert.Texts(Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!));
    }

    [Fact]
    public void A_file_that_is_written_to_between_comparing_and_copying_stops_the_check_in()
    {
        var delivery = _test.Receive().Id;
        var area = Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;
        File.WriteAllText($"{area}/ny.txt", "sammenlignet");

        var refusal = Assert.Throws<RefusedException>(() => Depot.Run(Archivist, Operation.Checkin, Roles.All, step =>
        {
            var control = new DifferenceControl(step, step.GetLockedCase(delivery));
            File.WriteAllText($"{area}/ny.txt", "smuglet inn!");
            return control.CheckIn(new Reasons("Grunn"));
        }));

        Assert.Equal(("file-unstable", CaseState.CheckedOut), (refusal.Findings[0].Code, Depot.Cases.Get(Archivist, delivery).State));
    }

    [Fact]
    public void Edits_through_the_depot_notes_and_documents_reach_the_AIP()
    {
        var delivery = _test.Receive().Id;
        Depot.WorkAreas.CheckOut(Archivist, delivery);
        Depot.WorkAreaFiles.Write(Archivist, delivery, PackagePath.Parse("ny/fil.txt"), new MemoryStream("ny"u8.ToArray()));
        Depot.WorkAreaFiles.Move(Archivist, delivery, PackagePath.Parse("vedlegg/kart.txt"), PackagePath.Parse("kart/kart.txt"));
        Depot.WorkAreaFiles.Remove(Archivist, delivery, PackagePath.Parse("vedlegg"));
        Depot.Cases.AddNote(Archivist, delivery, "Sett over");
        Depot.Cases.AddDocument(Archivist, delivery, PackageFile.FromBytes(PackagePath.Parse("tillatelse.txt"), "ja"u8.ToArray(), default));
        Assert.Equal(["kart", "ny", "møtebok.txt"], Depot.WorkAreaFiles.List(Archivist, delivery, PackagePath.Root).Items.Select(entry => entry.Name));
        Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons("Ordnet"));

        var holding = Depot.Preservation.Preserve(Archivist, delivery).Holding;

        var root = _test.Unpack(holding, holding.Aic.ActiveAip!);
        var records = PackageAssert.Texts($"{root}/administrative_metadata/repository_operations");
        Assert.Equal(["kart/kart.txt", "møtebok.txt", "ny/fil.txt"], PackageAssert.Texts($"{root}/content").Keys.Order());
        Assert.Equal(("ja", true), (records["documents/tillatelse.txt"], records["notes/note-1.txt"].Contains("Sett over")));
        Assert.Contains("<originalName>content/vedlegg/kart.txt</originalName>", File.ReadAllText($"{root}/administrative_metadata/dias-premis.xml"));
    }

    [Fact]
    public void Content_errors_stop_preservation_and_a_mended_work_area_is_tested_anew()
    {
        using var test = new TestDepot(configure: options => options with { Inspector = new Inspector([], [new Minutes()]) });
        var delivery = test.Receive(test.NewDelivery(("møtebok.txt", ""))).Id;
        Assert.Equal("minutes-empty", Assert.Throws<RefusedException>(() => test.Depot.Preservation.Preserve(Archivist, delivery)).Findings[0].Code);
        var area = test.Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;
        Assert.Equal(TestOutcome.Failed, Assert.Single(test.Depot.WorkAreas.Test(Archivist, delivery).Tests).Outcome);
        File.WriteAllText($"{area}/møtebok.txt", "sak 1");
        test.Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons("Ettersendt"));

        var holding = test.Depot.Preservation.Preserve(Archivist, delivery).Holding;

        var root = test.Unpack(holding, holding.Aic.ActiveAip!);
        Assert.Equal(["failure", "failure", "success"], test.Log.Where(entry => entry.Operation == "test").Select(entry => entry.Outcome));
        Assert.Equal(("minutes", "SAK 1"), (holding.Aic.ContentType, File.ReadAllText($"{root}/content/MØTEBOK.TXT")));
        Assert.Contains(PackageAssert.EventsIn(root), item => item.Text("eventType") == "Migration");
    }

    [Fact]
    public void The_depot_and_each_testers_folder_are_closed_to_others()
    {
        if (OperatingSystem.IsWindows())
        {
            Needs.Missing("Windows has no modes.");
            return;
        }
        Depot.Administration.Set(Administrator, "work-areas", _test.Temp["arbeid"]);
        var delivery = Depot.Cases.Assign(Archivist, _test.Receive().Id, "../Tester").Id;

        var area = Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;

        Assert.Equal(_test.Temp[$"arbeid/%2E.%2Ftester/{delivery}"], area);
        foreach (var folder in new[] { Depot.Path, area, Path.GetDirectoryName(area)! })
            Assert.Equal((UnixFileMode)0b111_000_000, File.GetUnixFileMode(folder));
        Assert.Equal("1\n", Tool.Run("stat", "-c", "%h", $"{area}/møtebok.txt").Succeeded());
    }

    /// <summary>A content type that wants its minutes to have text, and preserves them in capitals.</summary>
    private sealed class Minutes : IContentType
    {
        public string Id => "minutes";

        public string Name => "Minutes";

        public bool Recognises(FileTree content) => content.Find("møtebok.txt") is not null;

        public ContentReport Test(FileTree content, CheckContext context)
        {
            if (content.Find("møtebok.txt")!.Size == 0)
                context.Findings.Add(Finding.Error("minutes-empty", "møtebok.txt", "It is empty."));
            return new ContentReport([new("M.1", "The minutes have text", Packages.TestResult.OutcomeOf(context.Findings))]);
        }

        public ContentForm? MakePreservationForm(FileTree content, string outputFolder, CheckContext context)
        {
            File.WriteAllText(Path.Combine(outputFolder, "MØTEBOK.TXT"), System.Text.Encoding.UTF8.GetString(content.Find("møtebok.txt")!.ReadAllBytes()).ToUpperInvariant());
            return new ContentForm("Written in capitals.");
        }
    }
}
