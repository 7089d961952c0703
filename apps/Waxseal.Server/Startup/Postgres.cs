using Waxseal.Client;
using Waxseal.Client.Vault;
using Waxseal.PostgreSql;

namespace Waxseal.Server.Startup;

/// <summary>Opens the database that WAXSEAL_POSTGRES names, and moves the home's data into it if asked to.</summary>
internal static class Postgres
{
    /// <returns>Null if the data is in SQLite.</returns>
    public static async Task<PostgreSqlDatabase?> OpenAsync(
        ServerSettings settings, ILogger logger, CancellationToken cancellationToken)
    {
        if (settings.Postgres is not { } connectionString)
            return null;

        var database = Parse(connectionString);
        try
        {
            if (settings.MoveFromSqlite)
            {
                var moved = await database.MoveFromSqliteAsync(settings.Home, settings.VaultKey, cancellationToken);
                logger.LogInformation(
                    "Moved {Home} to {Database}. Copied {Vault} vault entries and {Entries} trail entries.",
                    settings.Home, database, moved.VaultEntries, moved.TrailEntries);
            }

            await database.MigrateAsync(cancellationToken);
            if (!settings.MoveFromSqlite
                && File.Exists(WaxsealHome.VaultIn(settings.Home))
                && await database.Vault.ListAsync(new VaultRange("", Limit: 1), cancellationToken) is [])
            {
                logger.LogWarning(
                    "The database is empty, and the vault in {Home} is not used. To keep its data, stop, and start "
                    + "with an empty database and --move-from-sqlite.",
                    settings.Home);
            }

            return database;
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    private static PostgreSqlDatabase Parse(string connectionString)
    {
        try
        {
            return new PostgreSqlDatabase(connectionString);
        }
        catch (ArgumentException error)
        {
            throw new FormatException($"WAXSEAL_POSTGRES cannot be used. {error.Message}");
        }
    }
}
