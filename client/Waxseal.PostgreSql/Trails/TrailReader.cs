using System.Buffers.Binary;
using Npgsql;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql;

/// <summary>The queries that a stored trail and its transactions share.</summary>
/// <remarks>
/// A table that has just grown has no statistics, and the planner would then scan it. OFFSET 0 makes it look each key
/// up alone.
/// </remarks>
internal abstract class TrailReader(int trail) : ITrailReader
{
    protected const string Size = "SELECT coalesce(max(position) + 1, 0) FROM waxseal.trail_entries WHERE trail = $1";

    // A page ends after 16 MiB of contents.
    private const string Page = """
        SELECT position, leaf, nodes, content FROM (
            SELECT *, sum(length(content))
                OVER (ORDER BY position ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes_before
            FROM waxseal.trail_entries WHERE trail = $1 AND position >= $2 AND position < $2 + $3) page
        WHERE coalesce(bytes_before, 0) < 16777216 ORDER BY position
        """;

    private const string ByIds = """
        SELECT position, leaf, nodes, content FROM unnest($2) prefix,
            LATERAL (SELECT * FROM waxseal.trail_entries WHERE id_prefix = prefix OFFSET 0) found
        WHERE trail = $1 ORDER BY position
        """;

    private const string Nodes = """
        SELECT wanted, nodes FROM unnest($2) wanted,
            LATERAL (SELECT nodes FROM waxseal.trail_entries WHERE trail = $1 AND position = wanted OFFSET 0) found
        """;

    protected int Trail => trail;

    public virtual async Task<long> CountAsync(CancellationToken cancellationToken) =>
        (await QueryAsync(Size, [trail], row => row.GetInt64(0), cancellationToken).ConfigureAwait(false))[0];

    public async Task<IReadOnlyList<StoredEntry>> ReadAsync(
        long start, int limit, CancellationToken cancellationToken) =>
        await QueryAsync(Page, [trail, start, limit], EntryIn, cancellationToken).ConfigureAwait(false);

    public async Task<IReadOnlyList<StoredEntry>> FindAsync(
        IReadOnlyCollection<Hash32> idHashes, CancellationToken cancellationToken)
    {
        long[] prefixes = [.. idHashes.Select(PrefixOf).Distinct()];
        var found = await QueryAsync(ByIds, [trail, prefixes], EntryIn, cancellationToken).ConfigureAwait(false);
        var wanted = found.Count == 0 ? [] : idHashes.ToHashSet();
        return found.FindAll(entry => wanted.Contains(entry.Leaf.IdHash));
    }

    public async Task<IReadOnlyDictionary<long, byte[]>> ReadNodesAsync(
        IReadOnlyCollection<long> indexes, CancellationToken cancellationToken)
    {
        var found = await QueryAsync(
            Nodes, [trail, indexes.ToArray()], row => (row.GetInt64(0), row.GetBytes(1)), cancellationToken)
            .ConfigureAwait(false);
        return found.ToDictionary();
    }

    // Inserts fall all over the index, so it is kept small enough to stay in memory.
    protected static long PrefixOf(Hash32 idHash) => BinaryPrimitives.ReadInt64BigEndian(idHash.AsSpan());

    protected abstract Task<List<T>> QueryAsync<T>(
        string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancellationToken);

    private static StoredEntry EntryIn(NpgsqlDataReader row)
    {
        try
        {
            var content = row.IsDBNull(3) ? null : row.GetBytes(3);
            return new(row.GetInt64(0), TrailLeaf.Parse(row.GetBytes(1)), row.GetBytes(2), content);
        }
        catch (FormatException damage)
        {
            throw new TrailException(TrailProblem.Storage, $"Entry {row.GetInt64(0)}: {damage.Message}", damage);
        }
    }
}
