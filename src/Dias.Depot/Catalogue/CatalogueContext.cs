using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Dias.Depot;

/// <summary>The catalogue's tables. What they say about the holdings is a copy of what storage holds.</summary>
internal sealed class CatalogueContext(DbContextOptions<CatalogueContext> options) : DbContext(options)
{
    public DbSet<LogEntry> Log => Set<LogEntry>();

    public DbSet<Agreement> Agreements => Set<Agreement>();

    public DbSet<CaseRow> Cases => Set<CaseRow>();

    public DbSet<AicRow> Aics => Set<AicRow>();

    public DbSet<AicStateRow> AicStates => Set<AicStateRow>();

    public DbSet<PackageRow> Packages => Set<PackageRow>();

    public DbSet<FileRow> Files => Set<FileRow>();

    public DbSet<DeletionRequest> DeletionRequests => Set<DeletionRequest>();

    public DbSet<Dip> Dips => Set<Dip>();

    public DbSet<StoredObjectRow> StoredObjects => Set<StoredObjectRow>();

    public DbSet<CopyRow> Copies => Set<CopyRow>();

    public DbSet<LooseKeyRow> LooseKeys => Set<LooseKeyRow>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var log = modelBuilder.Entity<LogEntry>();
        log.HasKey(entry => entry.Sequence);
        log.Property(entry => entry.Sequence).ValueGeneratedNever();
        log.HasIndex(entry => entry.Subject);
        log.HasIndex(entry => entry.Aic);

        modelBuilder.Entity<Agreement>().HasKey(agreement => agreement.Reference);

        var cases = modelBuilder.Entity<CaseRow>();
        cases.Property(row => row.Version).IsConcurrencyToken();
        cases.HasIndex(row => row.Aic);
        cases.HasIndex(row => row.State);

        var aics = modelBuilder.Entity<AicRow>();
        aics.Property(row => row.Revision).IsConcurrencyToken();
        aics.HasIndex(row => new { row.Created, row.Id });
        aics.HasIndex(row => row.SourceId);
        aics.HasIndex(row => row.ParentId);

        var packages = modelBuilder.Entity<PackageRow>();
        packages.HasKey(row => row.Number);
        packages.HasIndex(row => row.Id).IsUnique();
        packages.HasIndex(row => row.Aic);
        packages.HasIndex(row => row.Fingerprint);

        modelBuilder.Entity<FileRow>().HasKey(row => new { row.Package, row.Ordinal });
        modelBuilder.Entity<DeletionRequest>().HasKey(request => request.Package);
        modelBuilder.Entity<StoredObjectRow>().HasKey(row => row.Key);
        modelBuilder.Entity<StoredObjectRow>().HasIndex(row => new { row.Aic, row.LastEntry });
        modelBuilder.Entity<CopyRow>().HasKey(row => new { row.Key, row.Target });
        modelBuilder.Entity<CopyRow>().HasIndex(row => row.Checked);
        modelBuilder.Entity<LooseKeyRow>().HasKey(row => row.Key);
    }

    /// <summary>SQLite forgets that a time is in UTC.</summary>
    internal sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
