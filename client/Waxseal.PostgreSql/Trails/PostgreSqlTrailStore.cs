using System.Collections.Concurrent;
using System.Text;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql;

/// <summary>The trails, in the table <c>waxseal.trails</c>.</summary>
internal sealed class PostgreSqlTrailStore(Connections connections) : ITrailStore
{
    private const string Find =
        "SELECT id FROM waxseal.trails WHERE name = $1 AND chain_key = $2 AND contract = $3 AND creator = $4";

    private const string Create = """
        INSERT INTO waxseal.trails (name, chain_key, contract, creator) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING
        """;

    private readonly ConcurrentDictionary<int, TrailStorage> _open = [];

    public async Task<IReadOnlyList<TrailInfo>> ListAsync(string? name, CancellationToken cancellationToken)
    {
        const string All = "SELECT chain_key, contract, creator, name FROM waxseal.trails";
        return await connections.UseForTrailAsync(
            (connection, token) => connection.QueryAsync(
                [name is null ? Sql.Statement(All) : Sql.Statement($"{All} WHERE name = $1", Bytes(name))],
                row => new TrailInfo(
                    row.GetString(0),
                    new Address(row.GetBytes(1)),
                    new Address(row.GetBytes(2)),
                    Encoding.UTF8.GetString(row.GetBytes(3))),
                token),
            cancellationToken).ConfigureAwait(false);
    }

    public async Task<ITrailStorage> OpenAsync(TrailInfo trail, CancellationToken cancellationToken)
    {
        object[] key =
            [Bytes(trail.Name), trail.ChainKey, trail.Contract.AsSpan().ToArray(), trail.Creator.AsSpan().ToArray()];
        var id = await connections.UseForTrailAsync(
            async (connection, token) =>
            {
                if (await connection.ScalarAsync<int?>(Find, key, token).ConfigureAwait(false) is { } known)
                    return known;
                await connection.ExecuteAsync([Sql.Statement(Create, key)], token).ConfigureAwait(false);
                return await connection.ScalarAsync<int>(Find, key, token).ConfigureAwait(false);
            },
            cancellationToken).ConfigureAwait(false);
        return _open.GetOrAdd(id, _ => new TrailStorage(connections, id, trail.Name));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);
}
