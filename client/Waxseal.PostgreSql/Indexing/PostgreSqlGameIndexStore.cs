using Npgsql;
using Waxseal.Client.Indexing;

namespace Waxseal.PostgreSql;

/// <summary>Keeps game indexes in one table. A write begins with its guard, whose row lock orders writers.</summary>
internal sealed class PostgreSqlGameIndexStore(Connections connections) : IGameIndexStore
{
    public const string Version1 = """
        CREATE TABLE waxseal.game_index (
            name text COLLATE "C" NOT NULL,
            key text COLLATE "C" NOT NULL,
            value text COLLATE "C" NOT NULL,
            PRIMARY KEY (name, key));
        """;

    private const string PutAll = """
        INSERT INTO waxseal.game_index SELECT $1, * FROM unnest($2::text[], $3::text[])
        ON CONFLICT (name, key) DO UPDATE SET value = excluded.value
        """;

    public Task<IReadOnlyList<IndexEntry>> FindAsync(
        string index, IReadOnlyList<string> keys, CancellationToken cancellationToken = default) => ReadAsync(
        "SELECT key, value FROM waxseal.game_index WHERE name = $1 AND key = ANY($2)",
        [index, keys.ToArray()],
        cancellationToken);

    public Task<IReadOnlyList<IndexEntry>> ListAsync(
        string index, IndexRange range, CancellationToken cancellationToken = default) =>
        ReadAsync(ListSql(range), [index, range.After, range.Before, range.Limit], cancellationToken);

    // A repeat after a commit whose answer was lost finds its own guard and is refused, so the indexer reads again.
    public Task<bool> TryWriteAsync(string index, IndexWrite write, CancellationToken cancellationToken = default) =>
        UseAsync((connection, token) => TryWriteAsync(connection, index, write, token), cancellationToken);

    internal static string ListSql(IndexRange range)
    {
        var value = range.FollowsLinks
            ? "coalesce((SELECT value FROM waxseal.game_index WHERE name = $1 AND key = e.value), '')"
            : "value";
        return $"SELECT key, {value} FROM waxseal.game_index e WHERE name = $1 AND key > $2 AND key < $3 "
            + $"ORDER BY key {(range.Descending ? "DESC" : "ASC")} LIMIT $4";
    }

    /// <summary>Statistics cannot tell a long list from a short one, so the planner might sort all of it.</summary>
    internal static NpgsqlBatchCommand[] ByKeyOrder(NpgsqlBatchCommand query) =>
    [
        Sql.Statement("BEGIN"),
        Sql.Statement("SET LOCAL enable_seqscan = off"),
        Sql.Statement("SET LOCAL enable_bitmapscan = off"),
        query,
        Sql.Statement("COMMIT"),
    ];

    private static async Task<bool> TryWriteAsync(
        NpgsqlConnection connection, string index, IndexWrite write, CancellationToken token)
    {
        var transaction = await connection.BeginTransactionAsync(token).ConfigureAwait(false);
        await using var held = transaction.ConfigureAwait(false);
        var (key, value) = write.Guard;
        var guard = write.Expected is null
            ? Sql.Statement(
                "INSERT INTO waxseal.game_index VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", index, key, value)
            : Sql.Statement(
                "UPDATE waxseal.game_index SET value = $3 WHERE name = $1 AND key = $2 AND value = $4",
                [index, key, value, write.Expected]);
        if (await connection.ExecuteAsync([guard], token).ConfigureAwait(false) != 1)
            return false;

        var remove = write.Clears
            ? Sql.Statement("DELETE FROM waxseal.game_index WHERE name = $1 AND key <> $2", index, key)
            : Sql.Statement(
                "DELETE FROM waxseal.game_index WHERE name = $1 AND key = ANY($2)", index, write.Removals.ToArray());
        string[] keys = [.. write.Entries.Select(entry => entry.Key)];
        string[] values = [.. write.Entries.Select(entry => entry.Value)];
        await connection.ExecuteAsync([remove, Sql.Statement(PutAll, index, keys, values)], token)
            .ConfigureAwait(false);
        await transaction.CommitAsync(token).ConfigureAwait(false);
        return true;
    }

    private async Task<IReadOnlyList<IndexEntry>> ReadAsync(string sql, object[] values, CancellationToken token) =>
        await UseAsync(
            (connection, each) => connection.QueryAsync(
                ByKeyOrder(Sql.Statement(sql, values)),
                row => new IndexEntry(row.GetString(0), row.GetString(1)),
                each),
            token).ConfigureAwait(false);

    private async Task<T> UseAsync<T>(Func<NpgsqlConnection, CancellationToken, Task<T>> work, CancellationToken token)
    {
        try
        {
            return await connections.UseAsync(work, token).ConfigureAwait(false);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            throw new GameIndexException(connections.Describe(error), error);
        }
    }
}
