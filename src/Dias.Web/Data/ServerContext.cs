using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Dias.Web;

/// <summary>Accounts, API clients and jobs. They are kept apart from the catalogue, which can be deleted and rebuilt without them.</summary>
internal abstract class ServerContext : IdentityUserContext<UserRow>
{
    public DbSet<ClientRow> Clients => Set<ClientRow>();

    public DbSet<JobRow> Jobs => Set<JobRow>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) => configurationBuilder.Properties<DateTime>().HaveConversion<AsUtc>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<ClientRow>().HasKey(client => client.Name);
        var jobs = builder.Entity<JobRow>();
        jobs.HasKey(job => job.Number);
        jobs.HasIndex(job => job.Id).IsUnique();
        jobs.HasIndex(job => job.State);
        jobs.HasIndex(job => job.Subject);
    }

    /// <summary>SQLite forgets that a time is in UTC.</summary>
    private sealed class AsUtc() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}

internal sealed class SqliteServerContext(string connection) : ServerContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite(connection);

    internal sealed class DesignTime : IDesignTimeDbContextFactory<SqliteServerContext>
    {
        public SqliteServerContext CreateDbContext(string[] args) => new("Data Source=:memory:");
    }
}

internal sealed class PostgresServerContext(string connection) : ServerContext
{
    private const string Schema = "server";

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseNpgsql(connection, postgres => postgres.MigrationsHistoryTable("Migrations", Schema));

    protected override void OnModelCreating(ModelBuilder builder) => base.OnModelCreating(builder.HasDefaultSchema(Schema));

    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresServerContext>
    {
        public PostgresServerContext CreateDbContext(string[] args) => new("Host=127.0.0.1");
    }
}
