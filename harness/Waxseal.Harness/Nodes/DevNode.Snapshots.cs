namespace Waxseal.Harness;

public sealed partial class DevNode
{
    /// <summary>The snapshots that can still be restored, oldest first.</summary>
    private readonly List<Snapshot> snapshots = [];
    private readonly Dictionary<Delegate, (Snapshot Snapshot, object? Value)> fixtures = [];

    /// <summary>Counts restores, so that what was learnt about the chain before one is not trusted after it.</summary>
    internal int Epoch { get; private set; }

    /// <summary>Remembers the chain as it is now.</summary>
    public async Task<Snapshot> SnapshotAsync()
    {
        var now = await GetTimeAsync().ConfigureAwait(false);
        var snapshot = new Snapshot(this)
        {
            NextTimestamp = requestedTimestamp > now ? requestedTimestamp : null,
            Automine = await IsAutominingAsync().ConfigureAwait(false),
            Names = Names.Entries,
            Id = await TakeSnapshotIdAsync().ConfigureAwait(false),
        };
        snapshots.Add(snapshot);
        return snapshot;
    }

    /// <summary>
    /// Runs <paramref name="fixture"/> the first time. After that it restores the chain to how the fixture left it and
    /// returns the same result. The fixture runs again if an older snapshot was restored in between.
    /// </summary>
    /// <param name="fixture">
    /// The same method each time; a lambda that captures variables is a new one each time.
    /// </param>
    public async Task<T> LoadFixtureAsync<T>(Func<DevNode, Task<T>> fixture)
    {
        if (fixtures.TryGetValue(fixture, out var cached))
        {
            await cached.Snapshot.RestoreAsync().ConfigureAwait(false);
            return (T)cached.Value!;
        }

        var value = await fixture(this).ConfigureAwait(false);
        fixtures[fixture] = (await SnapshotAsync().ConfigureAwait(false), value);
        return value;
    }

    /// <summary>
    /// Reorganises the chain: the blocks after <paramref name="forkPoint"/> give way to a longer run of other
    /// blocks, and their transactions are forgotten. Time does not go back.
    /// </summary>
    /// <param name="forkPoint">A snapshot taken at the last block that stays.</param>
    /// <param name="replacement">Sends the transactions of the new branch, if it has any.</param>
    public async Task ReorganizeAsync(Snapshot forkPoint, Func<Task>? replacement = null)
    {
        var oldHead = await GetHeaderAsync("latest").ConfigureAwait(false);
        await RestoreAsync(forkPoint).ConfigureAwait(false);
        // A later timestamp also gives every new block a new hash.
        await SetNextBlockTimestampAsync(oldHead.Timestamp + 1).ConfigureAwait(false);
        if (replacement is not null)
            await replacement().ConfigureAwait(false);
        while (await GetBlockNumberAsync().ConfigureAwait(false) <= oldHead.Number)
            await MineAsync().ConfigureAwait(false);
    }

    internal async Task RestoreAsync(Snapshot snapshot)
    {
        var position = snapshots.IndexOf(snapshot);
        if (position < 0 || !(bool)await Rpc.CallAsync("evm_revert", snapshot.Id).ConfigureAwait(false))
        {
            throw new InvalidOperationException(
                "This snapshot is stale: the chain was restored to an earlier one, or it belongs to another node.");
        }

        Epoch++;
        snapshots.RemoveRange(position + 1, snapshots.Count - position - 1);
        foreach (var (fixture, _) in fixtures.Where(entry => !snapshots.Contains(entry.Value.Snapshot)).ToList())
            fixtures.Remove(fixture);

        await DropAllTransactionsAsync().ConfigureAwait(false);
        if (await IsAutominingAsync().ConfigureAwait(false) != snapshot.Automine)
            await SetAutomineAsync(snapshot.Automine).ConfigureAwait(false);
        requestedTimestamp = 0;
        if (snapshot.NextTimestamp is { } timestamp)
            await SetNextBlockTimestampAsync(timestamp).ConfigureAwait(false);
        Names.Entries = snapshot.Names;

        // Both nodes use a snapshot up when they restore it.
        snapshot.Id = await TakeSnapshotIdAsync().ConfigureAwait(false);
    }

    private async Task<string> TakeSnapshotIdAsync() =>
        (string)(await Rpc.CallAsync("evm_snapshot").ConfigureAwait(false))!;
}
