using System.Buffers.Binary;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>The queries that a trail's file and its transactions share.</summary>
internal abstract class SqliteTrailReader : ITrailReader
{
    private const string Rows = "SELECT position, leaf, nodes, content FROM entries";
    private const int MaxPageBytes = 16 << 20;

    public Task<long> CountAsync(CancellationToken cancellationToken) =>
        UseAsync(file => file.Number("SELECT max(position) + 1 FROM entries"), cancellationToken);

    public Task<IReadOnlyList<StoredEntry>> ReadAsync(long start, int limit, CancellationToken cancellationToken) =>
        UseAsync<IReadOnlyList<StoredEntry>>(
            file =>
            {
                var (entries, bytes) = (new List<StoredEntry>(), 0);
                using var row = file.Prepare($"{Rows} WHERE position >= ?1 ORDER BY position").Bind(1, start);
                while (entries.Count < limit && bytes < MaxPageBytes && row.Step())
                {
                    entries.Add(EntryIn(row));
                    bytes += entries[^1].Content?.Length ?? 0;
                }

                return entries;
            },
            cancellationToken);

    public Task<IReadOnlyList<StoredEntry>> FindAsync(
        IReadOnlyCollection<Hash32> idHashes, CancellationToken cancellationToken) =>
        UseAsync<IReadOnlyList<StoredEntry>>(
            file =>
            {
                var (entries, query) = (new List<StoredEntry>(), file.Prepare($"{Rows} WHERE id_prefix = ?1"));
                foreach (var idHash in idHashes)
                {
                    using var row = query.Bind(1, PrefixOf(idHash));
                    while (row.Step())
                    {
                        if (EntryIn(row) is var entry && entry.Leaf.IdHash == idHash)
                            entries.Add(entry);
                    }
                }

                return [.. entries.OrderBy(entry => entry.Index)];
            },
            cancellationToken);

    public Task<IReadOnlyDictionary<long, byte[]>> ReadNodesAsync(
        IReadOnlyCollection<long> indexes, CancellationToken cancellationToken) =>
        UseAsync<IReadOnlyDictionary<long, byte[]>>(
            file =>
            {
                var nodes = new Dictionary<long, byte[]>();
                using var row = file
                    .Prepare("SELECT position, nodes FROM entries WHERE position IN (SELECT value FROM json_each(?1))")
                    .BindText(1, $"[{string.Join(',', indexes)}]");
                while (row.Step())
                    nodes[row.Number(0)] = row.Bytes(1).ToArray();
                return nodes;
            },
            cancellationToken);

    // Inserts fall all over the index, so it is kept small enough to stay in memory.
    protected static long PrefixOf(Hash32 idHash) => BinaryPrimitives.ReadInt64BigEndian(idHash.AsSpan()) >> 16;

    protected abstract Task<T> UseAsync<T>(Func<TrailFile, T> work, CancellationToken cancellationToken);

    private static StoredEntry EntryIn(SqliteStatement row) => new(
        row.Number(0),
        TrailLeaf.Parse(row.Bytes(1)),
        row.Bytes(2).ToArray(),
        row.Bytes(3) is [not 0, ..] content ? content.ToArray() : null);
}
