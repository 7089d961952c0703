using Waxseal.Primitives;
using static Waxseal.Client.Trails.StoreTrial;

// Every check runs on the thread pool, where there is no context to return to.
#pragma warning disable CA2007

namespace Waxseal.Client.Trails;

/// <summary>What a trail store must do.</summary>
internal static class StoreChecks
{
    public static async Task TrailsAreListedAndKeptApart(StoreTrial trial)
    {
        var (trail, token) = (trial.Trail, trial.Token);
        TrailInfo[] namesakes =
        [
            trail,
            trail with { ChainKey = "conformance-2" },
            trail with { Contract = Address.Zero },
            trail with { Creator = Address.NativeAsset },
        ];
        var capitals = trail with { Name = trail.Name.ToUpperInvariant() };
        var racing = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => trial.OpenAsync())));
        await trial.WriteAsync(racing[0], writer => writer.AppendAsync([Row(0, 1)], token));
        foreach (var other in namesakes[1..].Append(capitals))
            Expect(await (await trial.OpenAsync(other)).CountAsync(token) == 0, "Two trails share their entries.");

        var store = await trial.OpenStoreAsync();
        var named = await store.ListAsync(trail.Name, token);
        Expect(named.Count == 4 && !namesakes.Except(named).Any(), "A name must list exactly the trails that have it.");
        Expect((await store.ListAsync(null, token)).Contains(capitals), "An empty trail must be listed.");
        Expect(await (await trial.OpenAsync()).CountAsync(token) == 1, "Opening a trail again must not empty it.");
    }

    public static async Task EntriesComeBackExactly(StoreTrial trial)
    {
        StoredEntry[] rows = [Row(0, 7), Row(1, 8, bytes: 0), Row(2, 9, bytes: 1 << 20), Row(3, 7), Row(4, 10)];
        var token = trial.Token;
        await trial.WriteAsync(await trial.OpenAsync(), writer => writer.AppendAsync(rows, token));

        var storage = await trial.OpenAsync();
        foreach (var reader in new ITrailReader[] { storage, await trial.BeginAsync(storage) })
        {
            Expect(AreSame(await trial.ReadAllAsync(reader), rows), "Entries must be read as they were written.");
            Expect(AreSame(await reader.ReadAsync(3, 1, token), rows[3]), "A read must keep to its start and limit.");
            Expect(await reader.ReadAsync(5, 9, token) is [], "There is nothing past the end.");
            var found = await reader.FindAsync([Hash32.FromNumber(8), Hash32.FromNumber(7)], token);
            Expect(AreSame(found, rows[0], rows[1], rows[3]), "Ids must match whole, and come in order of index.");
            Expect(await reader.FindAsync([], token) is [], "No ids find nothing.");
            var nodes = await reader.ReadNodesAsync([3, 99, 0], token);
            Expect(nodes.Count == 2 && nodes[3].SequenceEqual(rows[3].Nodes), "Nodes must be found by index.");
            Expect((await reader.ReadNodesAsync([], token)).Count == 0, "No indexes find nothing.");
        }
    }

    public static async Task NothingShowsUntilItIsCommitted(StoreTrial trial)
    {
        var (storage, other, token) = (await trial.OpenAsync(), await trial.OpenAsync(), trial.Token);
        await trial.WriteAsync(storage, writer => writer.AppendAsync([Row(0, 1)], token));
        var undone = await trial.BeginAsync(storage);
        Expect(undone.KeyCheck is null, "A new trail has no key check.");
        undone.KeyCheck = "undone";
        await undone.AppendAsync([], token);
        await undone.AppendAsync([Row(1, 2)], token);
        await undone.ReplaceContentsAsync(new Dictionary<long, byte[]?> { [0] = null }, token);
        Expect(AreSame(await trial.ReadAllAsync(undone), Row(0, 1, 0), Row(1, 2)), "A writer must see its changes.");
        foreach (var reader in new[] { storage, other })
            Expect(AreSame(await trial.ReadAllAsync(reader), Row(0, 1)), "A change showed before its commit.");

        await undone.DisposeAsync();
        await trial.WriteAsync(storage, async writer =>
        {
            var isUndone = writer.KeyCheck is null && AreSame(await trial.ReadAllAsync(writer), Row(0, 1));
            Expect(isUndone, "Disposing must undo a transaction.");
            writer.KeyCheck = "kept";
        });
        Expect((await trial.BeginAsync(other)).KeyCheck == "kept", "A commit must store the key check.");
    }

    public static async Task ContentsAreReplacedAndErased(StoreTrial trial)
    {
        var (storage, token) = (await trial.OpenAsync(), trial.Token);
        await trial.WriteAsync(storage, writer => writer.AppendAsync([Row(0, 1), Row(1, 2), Row(2, 3, 0)], token));
        await trial.WriteAsync(storage, async writer =>
        {
            await writer.AppendAsync([Row(3, 4), Row(4, 5)], token);
            await writer.ReplaceContentsAsync(new Dictionary<long, byte[]?>(), token);
            await writer.ReplaceContentsAsync(
                new Dictionary<long, byte[]?> { [0] = null, [1] = Row(1, 2, 9000).Content, [2] = null, [3] = null },
                token);
        });
        await storage.ScrubAsync(token);

        var found = await trial.ReadAllAsync(await trial.OpenAsync());
        Expect(
            AreSame(found, Row(0, 1, 0), Row(1, 2, 9000), Row(2, 3, 0), Row(3, 4, 0), Row(4, 5)),
            "The contents that are named, and nothing else, must change.");
    }

    public static async Task AnchorsAreReplacedAboveASize(StoreTrial trial)
    {
        var (storage, token) = (await trial.OpenAsync(), trial.Token);
        await storage.ReplaceAnchorsAsync(0, [Anchor(2), Anchor(10), Anchor(11), Anchor(50)], token);
        await storage.ReplaceAnchorsAsync(10, [Anchor(12), Anchor(1L << 52)], token);

        var other = await trial.OpenAsync();
        TrailAnchor[] all = [Anchor(2), Anchor(10), Anchor(12), Anchor(1L << 52)];
        Expect((await other.ListAnchorsAsync(0, 9, token)).SequenceEqual(all), "Only those above the size give way.");
        Expect((await other.ListAnchorsAsync(2, 2, token)).SequenceEqual(all[1..3]), "A list must keep to its range.");
        await other.ReplaceAnchorsAsync(0, [], token);
        Expect(await storage.ListAnchorsAsync(0, 9, token) is [], "Replacing with none must remove.");

        static TrailAnchor Anchor(long size) => new(
            size - 1, size, Hash32.FromNumber(size), DateTimeOffset.UnixEpoch.AddYears(130), Address.NativeAsset);
    }

    public static async Task OneTransactionHoldsATrail(StoreTrial trial)
    {
        var (storage, other, token) = (await trial.OpenAsync(), await trial.OpenAsync(), trial.Token);
        var elsewhere = await trial.OpenAsync(trial.Trail with { ChainKey = "conformance-2" });
        var holder = await trial.BeginAsync(storage);
        await holder.AppendAsync([Row(0, 1)], token);
        await trial.WriteAsync(elsewhere, writer => writer.AppendAsync([Row(0, 1)], token));
        foreach (var rival in new[] { storage, other })
        {
            using var impatient = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
            Task attempt = rival.BeginAsync(impatient.Token);
            await attempt.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Expect(attempt.IsCanceled, "A second transaction must wait, until it is cancelled.");
        }

        var waiting = trial.BeginAsync(other);
        await holder.CommitAsync(token);
        await holder.DisposeAsync();
        Expect(await (await waiting).CountAsync(token) == 1, "The next holder must see the commit that it waited for.");
    }

    public static async Task RacingWritersLoseAndDoubleNothing(StoreTrial trial)
    {
        var (cipher, token) = (new ContentCipher(trial.Trail, null), trial.Token);
        ITrailStorage[] handles = [await trial.OpenAsync(), await trial.OpenAsync(), await trial.OpenAsync()];
        var writers = handles.Select(handle => new GroupCommit(handle, cipher)).ToList();

        // Each writer adds every id, from a start of its own.
        var results = await Task.WhenAll(Enumerable.Range(0, 12).Select(task => Task.Run(async () =>
        {
            var added = new List<(int Id, long Index)>();
            foreach (var id in Enumerable.Range(0, 15).Select(n => ((task % 3 * 20) + (task / 3 * 15) + n) % 60))
            {
                var entry = new TrailEntry($"{id}", new Dictionary<string, string> { ["n"] = $"{id}" });
                var change = Change.Of(TrailEntryKind.Entry, entry, cipher, TimeProvider.System);
                added.Add((id, (await writers[task % 3].SubmitAsync(change, token)).Index));
            }

            return added;
        })));

        var stored = await trial.ReadAllAsync(handles[0]);
        Expect(stored.Count == 60, $"Sixty ids gave {stored.Count} entries.");
        Expect(
            results.SelectMany(each => each).All(each => cipher.Open(stored[(int)each.Index])?.Id == $"{each.Id}"),
            "An entry is not at the index that was acknowledged.");
        Expect(
            await handles[1].RootAsync(60, token) == Sha256.MerkleRoot(stored.Select(entry => entry.Leaf.ToArray())),
            "The stored nodes are not those of the stored leaves.");
    }

    public static async Task LostLeaseChangesNothing(StoreTrial trial)
    {
        var (store, token) = (await trial.OpenStoreAsync(), trial.Token);
        var storage = await store.OpenAsync(trial.Trail, token);
        var loser = await trial.BeginAsync(storage);
        await loser.AppendAsync([Row(0, 1), Row(1, 2)], token);
        await (trial.BreakLeases?.Invoke(store) ?? loser.DisposeAsync().AsTask());
        await trial.WriteAsync(await trial.OpenAsync(), writer => writer.AppendAsync([Row(0, 3)], token));

        var late = Task.Run(async () =>
        {
            await loser.AppendAsync([Row(2, 4)], token);
            await loser.CommitAsync(token);
        });
        await late.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Expect(
            trial.BreakLeases is null ? late.IsFaulted : late.Exception?.InnerException is LeaseLostException,
            "A transaction that has lost its lease must say so.");
        await loser.DisposeAsync();
        await trial.WriteAsync(storage, writer => writer.AppendAsync([Row(1, 5)], token));
        Expect(AreSame(await trial.ReadAllAsync(storage), Row(0, 3), Row(1, 5)), "A lost lease changed the trail.");
    }
}
