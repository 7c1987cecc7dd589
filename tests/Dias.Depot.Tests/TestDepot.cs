using Dias.Depot.Postgres;
using Dias.Depot.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;

namespace Dias.Depot.Tests;

public enum Database
{
    Sqlite,
    Postgres,
}

/// <summary>A new depot in a temporary folder, with a clock that the test sets.</summary>
internal sealed class TestDepot : IDisposable
{
    public static readonly Caller Archivist = new("archivist", Roles.Archivist), SecondArchivist = new("second archivist", Roles.Archivist),
        Tester = new("tester", Roles.Tester), OtherTester = new("other tester", Roles.Tester),
        Administrator = new("administrator", Roles.Administrator), Auditor = new("auditor", Roles.Auditor);

    private int _deliveries;

    public TestDepot(Database database = Database.Sqlite, bool officialSchemas = false, Func<DepotOptions, DepotOptions>? configure = null)
    {
        var options = new DepotOptions(Temp["depot"], (settings, file) => settings.Database is { } connection ? new PostgresCatalogue(connection) : new SqliteCatalogue(file))
        {
            Schemas = officialSchemas ? new SchemaLibrary(Needs.Shared("schemas")) : SchemaLibrary.None,
            Clock = Clock,
            InitialSettings = new DepotSettings { Name = "Prøvedepotet", Database = database == Database.Postgres ? PostgresServer.NewDatabase() : null },
        };
        Depot = DiasDepot.Open(configure?.Invoke(options) ?? options);
    }

    public static TheoryData<Database> Databases => [Database.Sqlite, Database.Postgres];

    public TempFolder Temp { get; } = new();

    public FakeTimeProvider Clock { get; } = new(DateTimeOffset.UtcNow);

    public DiasDepot Depot { get; private set; }

    /// <summary>Every entry, oldest first.</summary>
    public IReadOnlyList<LogEntry> Log => Depot.Log.Find(Auditor, new LogQuery { Take = int.MaxValue });

    /// <summary>All files in the depot's storage and controlled area.</summary>
    public string[] KeptFiles => [.. new[] { "storage", "controlled" }.Select(name => Path.Combine(Depot.Path, name)).Where(Directory.Exists)
        .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))];

    /// <summary>Closes the depot and opens it again, as a new process would.</summary>
    public void Reopen(Action? meanwhile = null)
    {
        Depot.Dispose();
        meanwhile?.Invoke();
        Depot = DiasDepot.Open(Depot.Options);
    }

    /// <summary>A folder with these files, or with three that no other delivery has.</summary>
    public string NewDelivery(params (string Path, string Text)[] files)
    {
        var name = $"in/levering {++_deliveries}";
        foreach (var (path, text) in files.Length > 0 ? files : [("møtebok.txt", name), ("vedlegg/kart.txt", "kart"), ("vedlegg/brev 1+2.txt", "brev")])
            Temp.Write($"{name}/{path}", text);
        return Temp[name];
    }

    public Holding Ingest(string? path = null, PreserveOptions? options = null) => Depot.Preservation.Ingest(Archivist, new DeliveryRequest(path ?? NewDelivery()), options).Holding;

    public Case Receive(string? path = null) => Depot.Reception.Receive(Archivist, new DeliveryRequest(path ?? NewDelivery()) { QuarantineDays = 0 }).Delivery;

    /// <summary>Unpacks a package's first copy with GNU tar, and gives its root folder.</summary>
    public string Unpack(Holding holding, AicPackage package) => Unpack(holding.Copies[package.Id].First().Location);

    public string Unpack(string tar)
    {
        var folder = Temp.Folder($"unpacked/{Guid.NewGuid()}");
        Tool.Run("tar", "-xf", tar, "-C", folder).Succeeded();
        return Assert.Single(Directory.GetFileSystemEntries(folder));
    }

    /// <summary>Asserts that an action is refused with these words, and that the log says so.</summary>
    public void AssertRefused(string words, Action action)
    {
        var refusal = Assert.Throws<RefusedException>(action);
        Assert.Contains(words, refusal.Message);
        Assert.Equal(("refused", refusal.Message), (Log[^1].Outcome, Log[^1].Detail));
    }

    /// <summary>Changes the catalogue behind the depot's back.</summary>
    public void Sql(string statement)
    {
        using var db = Depot.Catalogue.Connect();
        db.Database.ExecuteSqlRaw(statement);
    }

    public void Dispose()
    {
        Depot.Dispose();
        Temp.Dispose();
    }
}
