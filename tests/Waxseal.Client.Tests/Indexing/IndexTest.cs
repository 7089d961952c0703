using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Indexing;
using Waxseal.Harness;
using Waxseal.Harness.Proxy;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Indexing;

/// <summary>Indexes that run beside a real node.</summary>
internal abstract class IndexTest : DeployedChainTest
{
    protected static Address At(TestAccount account) => Address.Parse(account.Address);

    protected static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (!await holds())
            await Task.Delay(20, limit.Token);
    }

    protected static async Task<List<IndexedGame>> AllAsync(GameIndex index, GameQuery query)
    {
        var page = await index.ListAsync(query);
        return [.. page.Games, .. page.Next is null ? [] : await AllAsync(index, query with { After = page.Next })];
    }

    /// <summary>The events after a cursor, up to the present end.</summary>
    protected static async Task<List<IndexEvent>> EventsAsync(GameIndex index, string cursor)
    {
        var (end, events) = ((await index.GetStatusAsync()).Cursor, new List<IndexEvent>());
        await using var watch = index.WatchAsync(cursor).GetAsyncEnumerator();
        while (cursor != end && await watch.MoveNextAsync())
        {
            events.Add(watch.Current);
            cursor = watch.Current.Cursor;
        }

        return events;
    }

    /// <param name="folder">Instances with the same one share a store.</param>
    /// <param name="via">A proxy in front of the node.</param>
    /// <param name="home">Instances with the same one share a vault, and so a lease.</param>
    protected async Task<Instance> OpenAsync(string folder = "a", FaultProxy? via = null, string? home = null)
    {
        var connection = await ConnectAsync(
            null, options => options with { Home = Path.Combine(Home, home ?? folder) }, via);
        var store = SqliteGameIndexStore.InHome(Path.Combine(Home, folder));
        return Own(new Instance(new(connection, store) { RecheckInterval = TimeSpan.Zero }, store));
    }

    protected Task CaughtUpAsync(Instance instance) => UntilAsync(async () =>
        await instance.Index.GetStatusAsync() is { State: IndexState.Live } status
        && status.Block == (long)await Node.GetBlockNumberAsync());

    /// <summary>Compares every entry but the events with an index that has seen only the chain as it is.</summary>
    protected async Task ShouldEqualANewBuildAsync(Instance instance, FaultProxy? via = null)
    {
        await using var fresh = (await OpenAsync($"{Guid.NewGuid():N}", via)).Start();
        await CaughtUpAsync(fresh);
        await CaughtUpAsync(instance);
        (await instance.EntriesAsync()).ShouldBe(await fresh.EntriesAsync());
    }

    protected Task<TransactionReceipt> SendAsync<TFunction>(TestAccount from, string contract, TFunction call)
        where TFunction : FunctionMessage, new() => from.Web3.Eth.GetContractTransactionHandler<TFunction>()
        .SendRequestAndWaitForReceiptAsync(Record.Contracts.GetValueOrDefault(contract)?.Address ?? contract, call);

    protected sealed class Instance(GameIndex index, SqliteGameIndexStore store) : IAsyncDisposable
    {
        private readonly CancellationTokenSource _stop = new();
        private Task _running = Task.CompletedTask;

        public GameIndex Index => index;

        public SqliteGameIndexStore Store => store;

        public Instance Start()
        {
            _running = index.RunAsync(_stop.Token);
            return this;
        }

        public async Task<IndexEntry[]> EntriesAsync() =>
            [.. (await store.ListAsync(index.Name, new("f", "~", int.MaxValue))).Where(entry => entry.Key != "head")];

        public async ValueTask DisposeAsync()
        {
            await _stop.CancelAsync();
            await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            store.Dispose();
        }
    }
}
