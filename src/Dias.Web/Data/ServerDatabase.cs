using Dias.Depot.Postgres;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>Where the server keeps its own data: in the catalogue's PostgreSQL database, or else in <c>server.db</c> and <c>scheduler.db</c>.</summary>
internal sealed class ServerDatabase(DiasDepot depot) : IDisposable
{
    private readonly string _sqlite = Sqlite(depot, "server.db");

    /// <summary>Null if the depot is on SQLite.</summary>
    public string? Postgres { get; } = (depot.Options.Database(depot.Settings, Path.Combine(depot.Path, "catalogue.db")) as PostgresCatalogue)?.ConnectionString;

    /// <summary>Quartz writes often, so on SQLite it gets a file and a write lock of its own.</summary>
    public string SchedulerSqlite { get; } = Sqlite(depot, "scheduler.db");

    public ServerContext Connect() => Postgres is null ? new SqliteServerContext(_sqlite) : new PostgresServerContext(Postgres);

    public void Migrate()
    {
        // Reading the log waits for the catalogue, whose first migration also makes the PostgreSQL database.
        depot.Log.Find(Caller.Owner, new LogQuery { Take = 1 });
        using var migrating = depot.TryLock("migration", TimeSpan.MaxValue);
        using var db = Connect();
        if (!db.Database.GetPendingMigrations().Any())
            return;
        // EF Core's own lock is a row, which a killed process leaves behind for ever. The depot's lock does its job.
        if (Postgres is null)
            db.Database.ExecuteSqlRaw("""PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS "__EFMigrationsLock";""");
        db.Database.Migrate();
    }

    public void Dispose()
    {
        foreach (var file in new[] { _sqlite, SchedulerSqlite })
        {
            using var connection = new SqliteConnection(file);
            SqliteConnection.ClearPool(connection);
        }
    }

    private static string Sqlite(DiasDepot depot, string file) => new SqliteConnectionStringBuilder { DataSource = Path.Combine(depot.Path, file) }.ToString();
}
