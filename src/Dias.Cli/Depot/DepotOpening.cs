using Dias.Depot;
using Dias.Depot.Postgres;
using Dias.Depot.Sqlite;
using Dias.Packages;

namespace Dias.Cli;

internal static class DepotOpening
{
    /// <param name="folder">The depot.</param>
    /// <param name="database">A connection string from the user. A new depot keeps it, so that forgetting it later cannot start a second catalogue.</param>
    /// <param name="schemas">The installed official files.</param>
    public static DepotOptions Options(string folder, string? database, SchemaLibrary schemas) => new(folder, (settings, sqliteFile) =>
    {
        if (database is not null && settings.Database is null && File.Exists(sqliteFile))
            throw new UsageException($"The catalogue of this depot is {sqliteFile}, yet a PostgreSQL database is named. Leave out --database and DIAS_DATABASE.");
        return (database ?? settings.Database) is { } connection ? new PostgresCatalogue(connection) : new SqliteCatalogue(sqliteFile);
    })
    {
        Inspector = Parts.Inspector(schemas),
        Schemas = schemas,
        InitialSettings = new DepotSettings { Database = database },
    };
}
