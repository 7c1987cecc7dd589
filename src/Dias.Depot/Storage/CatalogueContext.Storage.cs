using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

internal sealed partial class CatalogueContext
{
    public DbSet<TargetRow> Targets => Set<TargetRow>();

    public DbSet<StoredObjectRow> StoredObjects => Set<StoredObjectRow>();

    public DbSet<CopyRow> Copies => Set<CopyRow>();

    public DbSet<LooseKeyRow> LooseKeys => Set<LooseKeyRow>();

    static partial void ModelStorage(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<TargetRow>().HasKey(row => row.Name);
        modelBuilder.Entity<TargetRow>().HasData(new TargetRow { Name = DepotFolder.FirstTarget, Location = DepotFolder.FirstTarget });
        modelBuilder.Entity<StoredObjectRow>().HasKey(row => row.Key);
        modelBuilder.Entity<StoredObjectRow>().HasIndex(row => row.Aic);
        modelBuilder.Entity<CopyRow>().HasKey(row => new { row.Key, row.Target });
        modelBuilder.Entity<LooseKeyRow>().HasKey(row => row.Key);
    }
}
