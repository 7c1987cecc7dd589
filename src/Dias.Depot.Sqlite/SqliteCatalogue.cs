using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using SQLitePCL;

namespace Dias.Depot.Sqlite;

/// <summary>The catalogue in one file, for one machine.</summary>
public sealed class SqliteCatalogue(string file) : CatalogueDatabase
{
    /// <summary>A writer waits this many seconds for another, who may be adding the rows of a million files.</summary>
    private const int Patience = 300;

    private readonly string _connection = new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = Patience }.ToString();

    internal override void Configure(DbContextOptionsBuilder options) =>
        options.UseSqlite(_connection, sqlite => sqlite.MigrationsAssembly(typeof(SqliteCatalogue).Assembly));

    internal override void Migrate(CatalogueContext db)
    {
        // EF Core's own lock is a row, which a killed process leaves behind for ever. The depot's lock does its job.
        db.Database.ExecuteSqlRaw("""PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS "__EFMigrationsLock";""");
        db.Database.Migrate();
    }

    internal override void TakeWriteLock(CatalogueContext db)
    {
        // The provider begins every transaction as IMMEDIATE, which takes SQLite's one write lock.
    }

    /// <summary>Through SQLite's own interface, which binds by position: the provider's binding by name takes most of the time otherwise.</summary>
    internal override void InsertFiles(CatalogueContext db, IEnumerable<FileRow> files)
    {
        var handle = ((SqliteConnection)db.Database.GetDbConnection()).Handle;
        const string Sql = $"""INSERT INTO "Files" ({FileRow.Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(handle, Sql, out var insert), handle);
        using (insert)
        {
            foreach (var row in files)
            {
                raw.sqlite3_bind_int(insert, 1, row.Package);
                raw.sqlite3_bind_int(insert, 2, row.Ordinal);
                raw.sqlite3_bind_text(insert, 3, row.Path);
                raw.sqlite3_bind_text(insert, 4, row.NameKey);
                raw.sqlite3_bind_int(insert, 5, row.IsContent ? 1 : 0);
                raw.sqlite3_bind_int64(insert, 6, row.Size);
                raw.sqlite3_bind_int64(insert, 7, row.Modified);
                _ = row.Offset is { } offset ? raw.sqlite3_bind_int64(insert, 8, offset) : raw.sqlite3_bind_null(insert, 8);
                raw.sqlite3_bind_blob(insert, 9, row.Sha256);
                _ = row.Puids is null ? raw.sqlite3_bind_null(insert, 10) : raw.sqlite3_bind_text(insert, 10, row.Puids);
                raw.sqlite3_bind_int(insert, 11, row.IsMisnamed ? 1 : 0);
                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(insert), handle);
                raw.sqlite3_reset(insert);
            }
        }
    }

    internal override bool IsDiskFull(Exception e) => e.GetBaseException() is SqliteException { SqliteErrorCode: raw.SQLITE_FULL };

    /// <summary>Closing the last connection folds the write-ahead log into the file, which is then whole by itself.</summary>
    internal override void Close()
    {
        using var connection = new SqliteConnection(_connection);
        SqliteConnection.ClearPool(connection);
    }

    /// <summary>For <c>dotnet ef</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<CatalogueContext>
    {
        public CatalogueContext CreateDbContext(string[] args) => new(new SqliteCatalogue(":memory:").Options());
    }
}
