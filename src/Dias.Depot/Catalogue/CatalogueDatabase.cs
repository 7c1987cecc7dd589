using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Dias.Depot;

/// <summary>What differs between the databases that can hold the catalogue. Each has a project of its own, with its migrations.</summary>
public abstract class CatalogueDatabase
{
    private protected CatalogueDatabase()
    {
    }

    internal DbContextOptions<CatalogueContext> Options()
    {
        // A test holds the model to the migrations, so that check need not be paid for at each start.
        var builder = new DbContextOptionsBuilder<CatalogueContext>().ConfigureWarnings(warnings => warnings.Ignore(RelationalEventId.PendingModelChangesWarning));
        Configure(builder);
        return builder.Options;
    }

    internal abstract void Configure(DbContextOptionsBuilder options);

    /// <summary>Whether a failure means that the depot's own volume is full.</summary>
    internal virtual bool IsDiskFull(Exception e) => false;

    /// <summary>Makes the catalogue, or brings it up to date. The caller holds the depot's lock for this.</summary>
    internal abstract void Migrate(CatalogueContext db);

    /// <summary>Makes other writers wait until the open transaction ends, so that the log has one head.</summary>
    internal abstract void TakeWriteLock(CatalogueContext db);

    /// <summary>Adds rows in the open transaction, as fast as the database can take them.</summary>
    internal abstract void InsertFiles(CatalogueContext db, IEnumerable<FileRow> files);

    /// <summary>Closes the connections that are kept for reuse.</summary>
    internal abstract void Close();
}
