using System.Text;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web.Tests;

public sealed class JobTests
{
    [Theory, MemberData(nameof(TestServer.Databases), MemberType = typeof(TestServer))]
    public async Task A_running_job_shows_progress_is_cancelled_is_retried_and_outlives_a_restart(Database database)
    {
        await using var server = await TestServer.StartAsync(database);
        var anna = await server.AddUserAsync("anna", Roles.Archivist);
        var (id, busy) = BusyWorkArea(server, anna);
        var job = await server.Get<Jobs>().StartAsync(anna, new PutFilesJob(id, "content", [await Upload(server, anna, "ny.txt")]));
        Task Working() => TestServer.UntilAsync(async () => await server.Get<Jobs>().GetAsync(anna, job.Id) is { State: JobState.Running, Progress: "Copying ny.txt" });

        await Working();
        await server.Get<JobKeeper>().RecoverAsync();
        await server.Get<Jobs>().CancelAsync(anna, job.Id);
        Assert.Equal(JobState.Cancelled, (await server.Get<Jobs>().WaitAsync(anna, job.Id)).State);
        await server.Get<Jobs>().RetryAsync(anna, job.Id);
        await Working();
        await server.RestartAsync(busy.Dispose);

        Assert.Equal(JobState.Succeeded, (await server.Get<Jobs>().WaitAsync(anna, job.Id)).State);
        Assert.Equal("content/ny.txt", Assert.Single(server.Depot.WorkAreas.Compare(anna, id).Changes).Path.Value);
        Assert.DoesNotContain(server.Depot.Log.Find(anna, new LogQuery()), entry => entry.Detail.Contains("lost its server"));
    }

    [Fact]
    public async Task Jobs_whose_server_died_after_their_work_was_committed_do_it_once_and_a_job_that_keeps_dying_fails()
    {
        await using var server = await TestServer.StartAsync();
        var anna = await server.AddUserAsync("anna", Roles.Archivist);
        var terms = new DeliveryTerms { AllowDuplicate = true };
        var receive = await LeftRunning(server, anna, new ReceiveJob([await Upload(server, anna, "a.txt")]));
        var ingest = await LeftRunning(server, anna, new IngestJob([await Upload(server, anna, "b.txt")], terms));
        var deadly = await LeftRunning(server, anna, new VerifyLogJob(), crashes: JobKeeper.MostCrashes - 1);

        await server.RestartAsync();

        var jobs = server.Get<Jobs>();
        Assert.Equal((await jobs.WaitAsync(anna, receive)).Result!.Case, Assert.Single(server.Depot.Cases.Find(anna, new CaseQuery { OpenOnly = true }).Items).Id);
        Assert.Equal((await jobs.WaitAsync(anna, ingest)).Result!.Aic, Assert.Single(server.Depot.Holdings.Search(anna, new HoldingQuery()).Items).Id);
        Assert.Contains("died 3 times", (await jobs.WaitAsync(anna, deadly)).Error);
    }

    [Fact]
    public async Task Work_on_holdings_that_was_committed_before_the_server_died_is_not_done_again()
    {
        await using TestServer server = await TestServer.StartAsync(), other = await TestServer.StartAsync();
        var (anna, bo) = (await server.AddUserAsync("anna", Roles.Archivist), await server.AddUserAsync("bo", Roles.Archivist));
        var (aic, foreign) = (Ingest(server), File.ReadAllBytes(other.Depot.Transfer.Export(anna, Ingest(other).Id).Path));
        server.Depot.Deletions.Request(bo, aic.Packages[0].Id, "Holds a file that must go.");
        JobOrder[] orders =
        [
            new DipJob(aic.Id, new DipOrder()), new DipJob(aic.Id, new DipOrder()), new DescribeJob(aic.Id, aic.Description with { Title = "Ny" }),
            new RightsJob(aic.Id, new Rights { Sensitive = true }, "Names."), new DisposeJob(aic.Id, ["b.txt"], "Decided."),
            new DeletePackageJob(aic.Id, aic.Packages[0].Id), new ExportJob(aic.Id), new ImportJob(await Upload(server, anna, "other.tar", foreign)),
        ];
        List<Guid> ids = [];
        foreach (var order in orders)
            ids.Add(await LeftRunning(server, anna, order));
        var revision = server.Depot.Holdings.Get(anna, aic.Id).Aic.Revision;

        await server.RestartAsync();

        var jobs = await Task.WhenAll(ids.Select(id => server.Get<Jobs>().WaitAsync(anna, id)));
        Assert.All(jobs, job => Assert.True(job.State == JobState.Succeeded, $"{job.Kind}: {job.Error}"));
        Assert.Equal(server.Depot.Access.Find(anna).Items.Select(dip => dip.Id).Order(), jobs.Take(2).Select(job => job.Result!.Dip!.Value).Order());
        Assert.Equal(revision, server.Depot.Holdings.Get(anna, aic.Id).Aic.Revision);
        Assert.True(File.Exists(Path.Combine(server.Depot.Path, "exchange", jobs[^2].Result!.File!)));
    }

    [Fact]
    public async Task An_edit_passes_a_full_queue_keeps_a_colleagues_change_and_gives_its_refusal_to_the_form()
    {
        await using var server = await TestServer.StartAsync(settings: ("Workers", "1"));
        var (anna, jobs, aic, patience) = (await server.AddUserAsync("anna", Roles.Archivist), server.Get<Jobs>(), Ingest(server), TimeSpan.FromMinutes(2));
        var (id, busy) = BusyWorkArea(server, anna);
        using var held = busy;
        await jobs.StartAsync(anna, new PutFilesJob(id, "", [await Upload(server, anna, "ny.txt")]));
        server.Depot.Maintenance.Describe(anna, aic.Id, description => description with { Creator = "Havnestyret" });
        server.Depot.Maintenance.ChangeRights(anna, aic.Id, rights => rights with { Restrictions = [new Restriction("Personal data", "§ 13", 60, [])] }, "Names.");

        var described = await jobs.RunAsync(anna, new DescribeJob(aic.Id, aic.Description with { Title = "Ny" }) { Seen = aic.Description }, patience);
        var restricted = await jobs.RunAsync(anna, new RightsJob(aic.Id, aic.Rights with { Sensitive = true }, "Health.") { Seen = aic.Rights }, patience);
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => jobs.RunAsync(anna, new DescribeJob(aic.Id, aic.Description with { StartDate = "soon" }), patience));

        var now = server.Depot.Holdings.Get(anna, aic.Id).Aic;
        Assert.Equal((JobState.Succeeded, JobState.Succeeded), (described.State, restricted.State));
        Assert.Equal(("Ny", "Havnestyret", true, 1), (now.Description.Title, now.Description.Creator, now.Rights.Sensitive, now.Rights.Restrictions.Count));
        Assert.Contains("soon", refusal.Message);
        Assert.Equal(0, (await jobs.FindAsync(anna, new JobQuery { State = JobState.Failed })).Total);
    }

    [Fact]
    public async Task Waiting_jobs_can_be_cancelled_keep_no_password_in_clear_and_do_not_run_for_a_disabled_user()
    {
        await using var server = await TestServer.StartAsync(settings: ("Workers", "1"));
        var (anna, bo, jobs) = (await server.AddUserAsync("anna", Roles.Archivist), await server.AddUserAsync("bo", Roles.Archivist), server.Get<Jobs>());
        var (id, busy) = BusyWorkArea(server, anna);
        var first = await jobs.StartAsync(anna, new PutFilesJob(id, "", [await Upload(server, anna, "ny.txt")]));
        await TestServer.UntilAsync(async () => (await jobs.GetAsync(anna, first.Id)).State == JobState.Running);
        var secret = await jobs.StartAsync(bo, new IngestJob([await Upload(server, bo, "a.zip")], new DeliveryTerms { Password = "open-sesame" }));
        var dropped = await jobs.StartAsync(anna, new VerifyLogJob());

        Assert.Equal(JobState.Cancelled, (await jobs.CancelAsync(anna, dropped.Id)).State);
        Assert.Equal(Refusal.NotAllowed, (await Assert.ThrowsAsync<RefusedException>(() => jobs.CancelAsync(anna, secret.Id))).Reason);
        Assert.Equal(1, Tool.Run("grep", "-rq", "open-sesame", server.Depot.Path).ExitCode);
        await server.Server.Accounts.SetDisabledAsync(Caller.Owner, "bo", true);
        busy.Dispose();

        Assert.Contains("is disabled", (await jobs.WaitAsync(anna, secret.Id)).Error);
        Assert.Null((await jobs.GetAsync(anna, dropped.Id)).Started);
    }

    [Fact]
    public async Task The_drop_folder_and_the_description_system_are_looked_after_unasked()
    {
        await using var server = await TestServer.StartAsync(settings: ("WatchDropFolder", "true"));
        Directory.Move(Path.GetDirectoryName(server.Temp.Write("levering/a.txt", "a"))!, Path.Combine(server.Temp.Folder("depot/drop"), "levering"));

        await TestServer.UntilAsync(async () => (await server.Get<Jobs>().FindAsync(Caller.Owner, new JobQuery { State = JobState.Succeeded })).Total > 0);
        var delivery = Assert.Single(server.Depot.Cases.Find(Caller.Owner, new CaseQuery()).Items);
        server.Depot.Administration.Set(Caller.Owner, "description-folder", server.Temp["asta"]);
        var ead = Encoding.UTF8.GetString(server.Depot.DescriptionExchange.Documents(Caller.Owner, delivery.Id)[0].Bytes);
        server.Temp.Write($"asta/in/{delivery.Id}/ead.xml", ead.Replace(">levering<", ">Fra Asta<"));
        await server.RunRecurringAsync<DescriptionCollection>();

        Assert.Equal(Jobs.Scheduler.Name, delivery.OpenedBy);
        Assert.Equal("Fra Asta", server.Depot.Cases.Get(Caller.Owner, delivery.Id).Description.Title);
    }

    [Fact]
    public void The_migrations_match_the_model()
    {
        using ServerContext sqlite = new SqliteServerContext.DesignTime().CreateDbContext([]), postgres = new PostgresServerContext.DesignTime().CreateDbContext([]);
        Assert.False(sqlite.Database.HasPendingModelChanges() || postgres.Database.HasPendingModelChanges(), "Run src/Dias.Web/add-migration.");
    }

    /// <summary>A work area whose lock someone else holds, so that an edit waits.</summary>
    private static (Guid Id, IDisposable Lock) BusyWorkArea(TestServer server, Caller caller)
    {
        var id = server.Depot.WorkAreas.CheckOut(caller, server.Depot.Reception.Receive(caller, new DeliveryRequest(server.Temp.Write("in/a.txt", "a"))).Delivery.Id).Id;
        return (id, new FileStream(Path.Combine(server.Depot.Path, "locks", $"{id}"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
    }

    private static Aic Ingest(TestServer server)
    {
        server.Temp.Write("levering/a.txt", "a");
        server.Temp.Write("levering/b.txt", "b");
        return server.Depot.Preservation.Ingest(Caller.Owner, new DeliveryRequest(server.Temp["levering"])).Holding.Aic;
    }

    private static async Task<Guid> Upload(TestServer server, Caller caller, string name, byte[]? content = null)
    {
        var (uploads, bytes) = (server.Get<Uploads>(), content ?? Encoding.UTF8.GetBytes(name));
        return (await uploads.AppendAsync(caller, uploads.Create(caller, name, bytes.Length).Id, 0, new MemoryStream(bytes))).Id;
    }

    /// <summary>Leaves what a server leaves that is killed between a job's work and the note that it is done.</summary>
    private static async Task<Guid> LeftRunning(TestServer server, Caller caller, JobOrder order, int crashes = 0)
    {
        var id = Guid.NewGuid();
        order.Run(new JobContext(id, caller, server.Server.Services, IsRerun: false));
        await using var db = server.Get<ServerDatabase>().Connect();
        db.Jobs.Add(new JobRow
        {
            Id = id,
            Kind = order.Kind.Name,
            Owner = caller.Name,
            Roles = caller.Roles,
            Order = server.Get<JobQueue>().Seal(order),
            State = JobState.Running,
            Runs = 1,
            Crashes = crashes,
            Created = DateTime.UtcNow,
        });
        await db.SaveChangesAsync();
        return id;
    }
}
