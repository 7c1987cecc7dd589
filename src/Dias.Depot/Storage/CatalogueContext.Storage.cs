using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

internal sealed partial class CatalogueContext
{
    public DbSet<StoredObjectRow> StoredObjects => Set<StoredObjectRow>();

    public DbSet<CopyRow> Copies => Set<CopyRow>();

    public DbSet<LooseKeyRow> LooseKeys => Set<LooseKeyRow>();

    static partial void ModelStorage(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<StoredObjectRow>().HasKey(row => row.Key);
        modelBuilder.Entity<StoredObjectRow>().HasIndex(row => new { row.Aic, row.LastEntry });
        modelBuilder.Entity<CopyRow>().HasKey(row => new { row.Key, row.Target });
        modelBuilder.Entity<CopyRow>().HasIndex(row => row.Checked);
        modelBuilder.Entity<LooseKeyRow>().HasKey(row => row.Key);
    }
}
