using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>One run of one check: a trail of its own, and the handles and transactions that it opened.</summary>
internal sealed class StoreTrial(
    Func<Task<ITrailStore>> open, Func<ITrailStore, Task>? breakLeases, CancellationToken token)
{
    private readonly Stack<object> _opened = [];

    public TrailInfo Trail { get; } =
        new("conformance", Address.NativeAsset, Address.Zero, $"é%_'\\/{Guid.NewGuid():N}");

    public CancellationToken Token => token;

    public Func<ITrailStore, Task>? BreakLeases => breakLeases;

    public static void Expect(bool condition, string rule)
    {
        if (!condition)
            throw new InvalidOperationException(rule);
    }

    /// <summary>A row whose id's hash differs from any other id's in its last bytes alone.</summary>
    public static StoredEntry Row(long index, int id, int bytes = 40) => new(
        index,
        new(TrailEntryKind.Entry, 0, DateTimeOffset.UnixEpoch.AddMilliseconds(index), Hash32.FromNumber(id), default),
        [.. Enumerable.Repeat((byte)index, Frontier.NodeBytesAt(index))],
        bytes == 0 ? null : [.. Enumerable.Range(1, bytes).Select(n => (byte)n)]);

    public static bool AreSame(IEnumerable<StoredEntry> found, params IEnumerable<StoredEntry> expected) =>
        found.Select(Flatten).SequenceEqual(expected.Select(Flatten));

    public async Task RunAsync(Func<StoreTrial, Task> check)
    {
        try
        {
            await check(this).ConfigureAwait(false);
        }
        finally
        {
            while (_opened.TryPop(out var resource))
                await ConformanceRunner.CloseAsync(resource).ConfigureAwait(false);
        }
    }

    public async Task<ITrailStore> OpenStoreAsync() => Own(await open().ConfigureAwait(false));

    /// <summary>The trial's trail, or another, through a new handle.</summary>
    public async Task<ITrailStorage> OpenAsync(TrailInfo? trail = null) =>
        await (await OpenStoreAsync().ConfigureAwait(false)).OpenAsync(trail ?? Trail, token).ConfigureAwait(false);

    public async Task<ITrailTransaction> BeginAsync(ITrailStorage storage) =>
        Own(await storage.BeginAsync(token).ConfigureAwait(false));

    /// <summary>Commits a transaction.</summary>
    public async Task WriteAsync(ITrailStorage storage, Func<ITrailTransaction, Task> work)
    {
        var transaction = await storage.BeginAsync(token).ConfigureAwait(false);
        await using var held = transaction.ConfigureAwait(false);
        await work(transaction).ConfigureAwait(false);
        await transaction.CommitAsync(token).ConfigureAwait(false);
    }

    public async Task<List<StoredEntry>> ReadAllAsync(ITrailReader reader)
    {
        var entries = new List<StoredEntry>();
        var size = await reader.CountAsync(token).ConfigureAwait(false);
        await foreach (var page in reader.PagesAsync(size, token).ConfigureAwait(false))
            entries.AddRange(page);
        return entries;
    }

    private static (long, TrailLeaf, string, string?) Flatten(StoredEntry entry) =>
        (entry.Index, entry.Leaf, Hex.Encode(entry.Nodes), entry.Content is null ? null : Hex.Encode(entry.Content));

    private T Own<T>(T resource)
        where T : class
    {
        lock (_opened)
            _opened.Push(resource);
        return resource;
    }
}
