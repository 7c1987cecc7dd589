using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Npgsql;
using NpgsqlTypes;

namespace Dias.Depot.Postgres;

/// <summary>The catalogue in PostgreSQL, which several machines can share.</summary>
/// <param name="connectionString">In Npgsql's form, or a <c>postgresql://</c> URL.</param>
public sealed class PostgresCatalogue(string connectionString) : CatalogueDatabase
{
    /// <summary>"DIAS" in ASCII. Any number would do that no other program on the database uses.</summary>
    private const long WriteLock = 0x44494153;

    /// <summary>A writer waits this many seconds for another, who may be adding the rows of a million files.</summary>
    private const int Patience = 300;

    /// <summary>In Npgsql's form.</summary>
    public string ConnectionString { get; } = Normalise(connectionString);

    internal override void Configure(DbContextOptionsBuilder options) =>
        options.UseNpgsql(ConnectionString, postgres => postgres.MigrationsAssembly(typeof(PostgresCatalogue).Assembly).CommandTimeout(Patience));

    internal override void Migrate(CatalogueContext db) => db.Database.Migrate();

    internal override void TakeWriteLock(CatalogueContext db) => db.Database.ExecuteSql($"SELECT pg_advisory_xact_lock({WriteLock})");

    internal override void InsertFiles(CatalogueContext db, IEnumerable<FileRow> files)
    {
        using var copy = ((NpgsqlConnection)db.Database.GetDbConnection()).BeginBinaryImport($"""COPY "Files" ({FileRow.Columns}) FROM STDIN (FORMAT BINARY)""");
        copy.Timeout = TimeSpan.FromSeconds(Patience);
        foreach (var row in files)
        {
            copy.StartRow();
            copy.Write(row.Package, NpgsqlDbType.Integer);
            copy.Write(row.Ordinal, NpgsqlDbType.Integer);
            copy.Write(row.Path, NpgsqlDbType.Text);
            copy.Write(row.NameKey, NpgsqlDbType.Text);
            copy.Write(row.IsContent, NpgsqlDbType.Boolean);
            copy.Write(row.Size, NpgsqlDbType.Bigint);
            copy.Write(row.Modified, NpgsqlDbType.Bigint);
            copy.Write(row.Offset, NpgsqlDbType.Bigint);
            copy.Write(row.Sha256, NpgsqlDbType.Bytea);
            copy.Write(row.Puids, NpgsqlDbType.Text);
            copy.Write(row.IsMisnamed, NpgsqlDbType.Boolean);
        }
        copy.Complete();
    }

    internal override void Close()
    {
        using var connection = new NpgsqlConnection(ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    private static string Normalise(string text)
    {
        try
        {
            var builder = Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql" ? FromUrl(url) : new NpgsqlConnectionStringBuilder(text);
            // Trying Kerberos first needs a library that most servers lack, and Npgsql complains of it on standard error.
            if (!builder.ShouldSerialize("GSS Encryption Mode"))
                builder.GssEncryptionMode = GssEncryptionMode.Disable;
            return builder.ToString();
        }
        catch (Exception e) when (e is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The text itself is not repeated, since it may hold a password.
            throw new IOException("The database is neither a PostgreSQL connection string (Host=…;Database=…;Username=…) nor a postgresql:// URL.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var user = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        var builder = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
        foreach (var option in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
            builder[option[0]] = Uri.UnescapeDataString(option[^1]);
        return builder;
    }

    /// <summary>For <c>dotnet ef</c>, which does not connect.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<CatalogueContext>
    {
        public CatalogueContext CreateDbContext(string[] args) => new(new PostgresCatalogue("Host=127.0.0.1").Options());
    }
}
