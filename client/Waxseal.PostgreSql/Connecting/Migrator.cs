using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>Brings the schema <c>waxseal</c> up to date.</summary>
internal static class Migrator
{
    private const string Bookkeeping = """
        DO $$ BEGIN
            -- IF NOT EXISTS would need the right to create schemas even when an administrator has made this one.
            IF to_regnamespace('waxseal') IS NULL THEN CREATE SCHEMA waxseal; END IF;
        END $$;
        CREATE TABLE waxseal.migrations (version integer PRIMARY KEY, applied timestamptz NOT NULL DEFAULT now());
        """;

    /// <summary>Applies those that are missing, all or none. A schema that is up to date is only read.</summary>
    public static async Task ApplyAsync(
        NpgsqlConnection connection, IReadOnlyList<string> migrations, CancellationToken token)
    {
        if (await VersionAsync(connection, migrations.Count, token).ConfigureAwait(false) == migrations.Count)
            return;

        var transaction = await connection.BeginTransactionAsync(token).ConfigureAwait(false);
        await using var held = transaction.ConfigureAwait(false);
        await RunAsync($"SELECT pg_advisory_xact_lock({LockKeys.Migration}, 0)").ConfigureAwait(false);
        var version = await VersionAsync(connection, migrations.Count, token).ConfigureAwait(false);
        if (version == 0)
            await RunAsync(Bookkeeping).ConfigureAwait(false);
        for (; version < migrations.Count; version++)
        {
            await RunAsync(migrations[version]).ConfigureAwait(false);
            await RunAsync($"INSERT INTO waxseal.migrations VALUES ({version + 1})").ConfigureAwait(false);
        }

        await transaction.CommitAsync(token).ConfigureAwait(false);

        async Task RunAsync(string sql)
        {
            using var command = Sql.Command(connection, sql);
            command.CommandTimeout = 600;
            await command.ExecuteNonQueryAsync(token).ConfigureAwait(false);
        }
    }

    private static async Task<int> VersionAsync(NpgsqlConnection connection, int newest, CancellationToken token)
    {
        // A query of the catalog sees what another process has just committed, which a cached name may not.
        const string Exists = "SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'waxseal' AND tablename = $1)";
        if (!await connection.ScalarAsync<bool>(Exists, ["migrations"], token).ConfigureAwait(false))
            return 0;

        var version = await connection
            .ScalarAsync<int>("SELECT coalesce(max(version), 0) FROM waxseal.migrations", [], token)
            .ConfigureAwait(false);
        return version <= newest
            ? version
            : throw new NpgsqlException(
                $"Its schema has version {version}, and this program knows up to {newest}. It was left untouched; "
                + "use a newer Waxseal.");
    }
}
