namespace Waxseal.Client.Indexing;

/// <summary>One index of its own, which is written through one handle and read through another.</summary>
internal sealed record IndexTrial(IGameIndexStore Writer, IGameIndexStore Reader, string Name, CancellationToken Token)
{
    /// <summary>A write whose guard goes from one number, or from none for 0, to the next.</summary>
    public static IndexWrite Step(int from, IndexEntry[] entries, params string[] removals) =>
        new(new("head", $"{from + 1}"), from == 0 ? null : $"{from}", entries, removals);

    public static void Require(bool holds, string promise)
    {
        if (!holds)
            throw new GameIndexException($"The store must {promise}.");
    }

    public Task<bool> TryAsync(IndexWrite write) => Writer.TryWriteAsync(Name, write, Token);

    public async Task WriteAsync(IndexWrite write) =>
        Require(await TryAsync(write).ConfigureAwait(false), "take a write whose guard is as expected");

    public async Task ExpectAsync(IndexRange? range, string promise, params IndexEntry[] expected) => Require(
        (await Reader.ListAsync(Name, range ?? new("", "~", 1000), Token).ConfigureAwait(false))
            .SequenceEqual(expected),
        promise);
}

/// <summary>The checks of <see cref="GameIndexStoreConformance"/>.</summary>
internal static class IndexChecks
{
    public static async Task EntriesComeBackExactly(IndexTrial trial)
    {
        IndexEntry[] entries =
            [new("a", "{\"b\": \"'; \\u0000 é 🦆 \",  \"a\": 1.0}"), new("b%_'\"", new('x', 99_000)), new("c", "")];
        await trial.WriteAsync(IndexTrial.Step(0, entries)).ConfigureAwait(false);
        string[] keys = [.. entries.Select(entry => entry.Key), .. Enumerable.Range(0, 40_000).Select(n => $"no{n}")];
        var found = await trial.Reader.FindAsync(trial.Name, keys, trial.Token).ConfigureAwait(false);
        IndexTrial.Require(
            found.OrderBy(entry => entry.Key, StringComparer.Ordinal).SequenceEqual(entries),
            "find exactly what was written, among any number of keys");

        await trial.WriteAsync(IndexTrial.Step(1, [new("a", "2")], entries[1].Key, "missing")).ConfigureAwait(false);
        await trial.ExpectAsync(null, "replace and remove entries", new("a", "2"), entries[2], new("head", "2"))
            .ConfigureAwait(false);
    }

    public static async Task RangesAreOrdinalAndBounded(IndexTrial trial)
    {
        IndexEntry[] all = [.. "B Z a-z a/ a/0 a/10 a/9 a0 ab".Split(' ').Select(key => new IndexEntry(key, key))];
        await trial.WriteAsync(IndexTrial.Step(0, [.. Enumerable.Reverse(all)])).ConfigureAwait(false);
        await trial.ExpectAsync(new("", "b", 100), "sort keys by their bytes", all).ConfigureAwait(false);
        await trial.ExpectAsync(new("a/", "a0", 100), "leave out both bounds", all[4..7]).ConfigureAwait(false);
        await trial.ExpectAsync(new("a/", "a0", 2), "stop at the limit", all[4..6]).ConfigureAwait(false);
        await trial.ExpectAsync(new("a/", "a0", 2) { Descending = true }, "list from the end", all[6], all[5])
            .ConfigureAwait(false);
        await trial.ExpectAsync(new("b", "a", 2), "give nothing between bounds that cross").ConfigureAwait(false);
    }

    public static async Task LinksAreFollowed(IndexTrial trial)
    {
        IndexEntry[] entries = [new("g1", "one"), new("g2", "two"), new("l1", "g2"), new("l2", "g1"), new("l3", "g2")];
        await (trial with { Name = $"{trial.Name}-other" }).WriteAsync(IndexTrial.Step(0, [new("g1", "other")]))
            .ConfigureAwait(false);
        await trial.WriteAsync(IndexTrial.Step(0, entries)).ConfigureAwait(false);
        var range = new IndexRange("l", "m", 2) { Descending = true, FollowsLinks = true };
        await trial.ExpectAsync(range, "give a link's key with its target's value", new("l3", "two"), new("l2", "one"))
            .ConfigureAwait(false);
    }

    public static async Task StaleGuardChangesNothing(IndexTrial trial)
    {
        IndexTrial.Require(
            !await trial.TryAsync(IndexTrial.Step(1, [new("x", "")])).ConfigureAwait(false),
            "refuse a write that expects a guard where there is none");
        await trial.WriteAsync(IndexTrial.Step(0, [new("a", "1")])).ConfigureAwait(false);
        foreach (var stale in (int[])[0, 2])
        {
            var write = IndexTrial.Step(stale, [new("b", "2")], "a") with { Clears = true };
            IndexTrial.Require(!await trial.TryAsync(write).ConfigureAwait(false), "refuse a stale guard");
        }

        await trial.ExpectAsync(null, "keep nothing of a refused write", new("a", "1"), new("head", "1"))
            .ConfigureAwait(false);
    }

    public static async Task IndexesAreKeptApart(IndexTrial trial)
    {
        var other = trial with { Name = trial.Name.ToUpperInvariant() };
        await trial.WriteAsync(IndexTrial.Step(0, [new("a", "1"), new("b", "1")])).ConfigureAwait(false);
        await other.WriteAsync(IndexTrial.Step(0, [new("a", "2")], "b")).ConfigureAwait(false);
        await other.WriteAsync(IndexTrial.Step(1, [new("c", "2")]) with { Clears = true }).ConfigureAwait(false);
        await other.ExpectAsync(null, "clear an index before it writes", new("c", "2"), new("head", "2"))
            .ConfigureAwait(false);
        await trial.ExpectAsync(null, "leave other indexes alone", new("a", "1"), new("b", "1"), new("head", "1"))
            .ConfigureAwait(false);
    }

    public static async Task RacingWritersTakeTurns(IndexTrial trial)
    {
        var winners = new List<IndexEntry>();
        for (var round = 0; round < 5; round++)
        {
            IndexWrite[] writes =
                [.. Enumerable.Range(0, 6).Select(each => IndexTrial.Step(round, [new($"w{round}{each}", "")]))];
            var taken = await Task.WhenAll(writes.Select((write, each) => Task.Run(() =>
                (each % 2 == 0 ? trial.Writer : trial.Reader).TryWriteAsync(trial.Name, write, trial.Token))))
                .ConfigureAwait(false);
            IndexTrial.Require(taken.Count(each => each) == 1, "take just one of the writes that expect one guard");
            winners.Add(writes[Array.IndexOf(taken, true)].Entries[0]);
        }

        await trial.ExpectAsync(new("w", "x", 100), "keep the winners' entries alone", [.. winners])
            .ConfigureAwait(false);
    }

    public static async Task ReadersSeeWholeWrites(IndexTrial trial)
    {
        const int Size = 20;
        await trial.WriteAsync(Round(0)).ConfigureAwait(false);
        var writing = Task.Run(async () =>
        {
            for (var round = 1; round < 20; round++)
                await trial.WriteAsync(Round(round)).ConfigureAwait(false);
        });
        var isWhole = true;
        while (!writing.IsCompleted)
        {
            var range = new IndexRange("l", "m", 100) { FollowsLinks = true };
            var rows = await trial.Reader.ListAsync(trial.Name, range, trial.Token).ConfigureAwait(false);
            isWhole &= rows.Count == Size
                && rows.All(row => row.Value == rows[0].Value && row.Key.Split('/')[1] == row.Value);
        }

        await writing.ConfigureAwait(false);
        IndexTrial.Require(isWhole, "answer a read, links included, from one snapshot");

        static IndexWrite Round(int round) => IndexTrial.Step(
            round,
            [
                .. Enumerable.Range(0, Size).Select(each => new IndexEntry($"g{each}", $"{round}")),
                .. Enumerable.Range(0, Size).Select(each => new IndexEntry($"l{each}/{round}", $"g{each}")),
            ],
            [.. Enumerable.Range(0, Size).Select(each => $"l{each}/{round - 1}")]);
    }
}
