using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Hands out connections to a catalogue that is up to date.</summary>
internal sealed class Catalogue : IDisposable
{
    private readonly DepotFolder _folder;
    private Task<DbContextOptions<CatalogueContext>> _ready;

    public Catalogue(CatalogueDatabase database, DepotFolder folder)
    {
        (Database, _folder) = (database, folder);
        // Starting EF Core takes as long as copying a sizeable delivery, so the two run side by side.
        _ready = Task.Factory.StartNew(Prepare, TaskCreationOptions.LongRunning);
    }

    public CatalogueDatabase Database { get; }

    public CatalogueContext Connect()
    {
        var ready = _ready;
        try
        {
            return new CatalogueContext(ready.GetAwaiter().GetResult());
        }
        catch when (ready.IsFaulted)
        {
            // A server that could not reach its database at first must try again.
            _ready = Task.Run(Prepare);
            throw;
        }
    }

    public void Dispose()
    {
        ((IAsyncResult)_ready).AsyncWaitHandle.WaitOne();
        Database.Close();
    }

    /// <summary>The newest migration that has been applied, or null if the catalogue has none.</summary>
    private static string? Applied(CatalogueContext db)
    {
        try
        {
            db.Database.OpenConnection();
            using var command = db.Database.GetDbConnection().CreateCommand();
            command.CommandText = """SELECT MAX("MigrationId") FROM "__EFMigrationsHistory" """;
            return command.ExecuteScalar() as string;
        }
        catch (DbException)
        {
            return null;
        }
        finally
        {
            db.Database.CloseConnection();
        }
    }

    private DbContextOptions<CatalogueContext> Prepare()
    {
        var options = Database.Options();
        using var db = new CatalogueContext(options);
        var (applied, newest) = (Applied(db), db.Database.GetMigrations().Last());
        if (string.CompareOrdinal(applied, newest) > 0)
            throw new IOException($"The catalogue was made by a newer Dias (migration {applied}). Upgrade this one.");
        if (applied != newest)
        {
            using var migrating = ObjectLock.Take(_folder, "migration", TimeSpan.MaxValue);
            Database.Migrate(db);
        }
        return options;
    }
}
