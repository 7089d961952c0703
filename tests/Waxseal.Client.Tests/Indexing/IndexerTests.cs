using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Indexing;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.Proxy;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Indexing;

internal sealed class IndexerTests : IndexTest
{
    protected override DeployOptions Deployment => new() { Only = ["Game", "Wager"] };

    [Test]
    public async Task Reading_MakesNoRequest()
    {
        await RegisterAsync(Alice);
        await CaughtUpAsync((await OpenAsync()).Start());
        var proxy = StartProxy();
        var index = (await OpenAsync(via: proxy)).Index;
        var calls = proxy.Calls.Count;

        #region docs:game-index
        var lobby = await index.ListAsync(new GameQuery { State = GameListState.Joinable, IsStaked = true });
        var best = await index.GetLeaderboardAsync(new LeaderboardQuery { Token = Address.NativeAsset });
        #endregion

        lobby.Games.Single().ShouldBe(await index.FindAsync("game", 1));
        best.ShouldBeEmpty();
        (await EventsAsync(index, "0")).Count.ShouldBe(2);
        proxy.Calls.Count.ShouldBe(calls);
    }

    [Test]
    public async Task AGame_LeavesTheLobbyAtItsDeadline_WithoutABlock()
    {
        await RegisterAsync(Alice);
        var instance = (await OpenAsync()).Start();
        await CaughtUpAsync(instance);
        var connection = await ConnectAsync(null, options => options with { TimeProvider = new LaterClock() });
        var later = new GameIndex(connection, instance.Store);

        (await instance.Index.ListAsync(new() { State = GameListState.Joinable })).Games.Count.ShouldBe(1);
        (await later.ListAsync(new() { State = GameListState.Joinable })).Games.ShouldBeEmpty();
        (await later.ListAsync(new() { State = GameListState.Open })).Games.Count.ShouldBe(1);
    }

    [Test]
    public async Task ANodeWithoutLogSearch_ShowsInTheStatus_UntilItHasOne()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32601, "the method eth_getLogs does not exist"), int.MaxValue);
        await RegisterAsync(Alice);
        var instance = (await OpenAsync(via: proxy)).Start();

        await UntilAsync(async () => (await instance.Index.GetStatusAsync()).State == IndexState.LogsUnavailable);
        (await instance.Index.GetStatusAsync()).Problem!.ShouldContain("does not search logs");
        proxy.Heal();
        await ShouldEqualANewBuildAsync(instance);
    }

    [Test]
    public async Task ALastLogThatTheNodeLeftOut_IsFoundBySearchingAgain()
    {
        await RegisterAsync(Alice);
        await SendAsync(Alice, "Game", new CancelFunction());
        var proxy = Omitting<GameEndedEventDTO>(times: 1);

        // The second search waits until the gap has been seen.
        var healed = new TaskCompletionSource();
        _ = proxy.On("eth_getLogs", async call =>
        {
            await healed.Task.WaitAsync(call.Stopping);
            return await call.ForwardAsync();
        });
        var instance = (await OpenAsync(via: proxy)).Start();
        await CaughtUpAsync(instance);
        (await instance.Index.FindAsync("game", 1))!.Phase.ShouldBe(GamePhase.Open);

        healed.SetResult();

        await UntilAsync(async () => (await instance.Index.FindAsync("game", 1))?.Phase == GamePhase.Finished);
        await ShouldEqualANewBuildAsync(instance);
    }

    [Test]
    public async Task ALogThatDoesNotFollow_IsNotTakenIn_UntilTheMissingOneIsFound()
    {
        await RegisterAsync(Alice);
        await RegisterAsync(Bob);
        var proxy = Omitting<PlayerJoinedEventDTO>();
        var instance = (await OpenAsync(via: proxy)).Start();
        await CaughtUpAsync(instance);
        await SendAsync(Bob, "Game", new PlayFunction { EncrMove = Keccak256.HashText("move") });

        await UntilAsync(async () => (await instance.Index.GetStatusAsync()).State == IndexState.Stalled);
        (await instance.Index.GetStatusAsync()).Problem.ShouldBe("The node has left out some of the logs of game 1.");
        proxy.Heal();
        await ShouldEqualANewBuildAsync(instance);
    }

    [Test]
    public async Task StateFromANodeThatIsBehind_IsWaitedFor()
    {
        var wagers = new Client.Wagers.WagerClient(await ConnectAsync(Alice));
        var terms = await wagers.OpenAsync(new(Ether(1)), 1);
        var proxy = StartProxy();
        _ = proxy.On("eth_call", Faults.Error(-32000, "header not found"), int.MaxValue);
        var instance = (await OpenAsync(via: proxy)).Start();
        await UntilAsync(async () => (await instance.Index.GetStatusAsync()).State == IndexState.Stalled);

        proxy.Heal();

        await CaughtUpAsync(instance);
        (await instance.Index.FindAsync("wager", terms.Id))!.Deadline.ShouldBe((await wagers.GetAsync(terms)).Deadline);
    }

    [Test]
    public async Task AWagerWhoseIdIsUsedAgain_LeavesTheLobby_AndStopsNothing()
    {
        var terms = await new Client.Wagers.WagerClient(await ConnectAsync(Alice)).OpenAsync(new(Ether(1)), 1);
        await RegisterAsync(Bob);
        var proxy = Rewriting(logs =>
        {
            if (logs.FirstOrDefault(log => AddressOf("Wager") == $"{log!["address"]}")?.DeepClone() is not { } twin)
                return;
            twin["logIndex"] = "0x9";
            logs.Insert(1, twin);
        });
        var instance = (await OpenAsync(via: proxy)).Start();
        await CaughtUpAsync(instance);

        var wager = await instance.Index.FindAsync("wager", terms.Id);
        (wager!.Phase, wager.Verdict).ShouldBe((GamePhase.Finished, null));
        (await AllAsync(instance.Index, new() { State = GameListState.Open })).Single().Kind.ShouldBe("game");
    }

    [Test]
    public async Task OneInstanceIndexes_AndAnotherTakesOver_AfterAReorganisationThatNeitherSaw()
    {
        var (fork, proxy) = (await Node.SnapshotAsync(), StartProxy());
        var first = (await OpenAsync()).Start();
        await CaughtUpAsync(first);
        var second = await OpenAsync(via: proxy);
        var calls = proxy.Calls.Count;
        second.Start();
        await RegisterAsync(Alice);
        await CaughtUpAsync(second);
        proxy.Calls.Count.ShouldBe(calls);

        _ = proxy.On(_ => true, Faults.Status(503), int.MaxValue);
        await first.DisposeAsync();
        await Node.ReorganizeAsync(fork, () => RegisterAsync(Bob));
        proxy.Heal();

        await ShouldEqualANewBuildAsync(second);
        (await second.Index.FindAsync("game", 1))!.Creator.Player.ShouldBe(At(Bob));
    }

    [Test]
    public async Task TwoThatBothHoldALease_DoubleNothing()
    {
        var instance = (await OpenAsync(home: "one")).Start();
        (await OpenAsync(home: "other")).Start();
        for (var round = 0; round < 4; round++)
        {
            await RegisterAsync(Alice);
            await SendAsync(Alice, "Game", new CancelFunction());
            await CaughtUpAsync(instance);
        }

        await ShouldEqualANewBuildAsync(instance);
        (await EventsAsync(instance.Index, "0")).Count(each => each.Kind == IndexEventKind.Changed).ShouldBe(8);
    }

    [Test]
    public async Task ARebuild_FromAnotherInstance_ResetsThoseWhoWatch()
    {
        await RegisterAsync(Alice);
        var instance = (await OpenAsync()).Start();
        await CaughtUpAsync(instance);
        var (cursor, entries) = ((await instance.Index.GetStatusAsync()).Cursor, await instance.EntriesAsync());
        var watching = instance.Index.WatchAsync(cursor).Take(2).ToListAsync();

        await (await OpenAsync()).Index.RebuildAsync();

        (await watching).Select(each => each.Kind).ShouldBe([IndexEventKind.Reset, IndexEventKind.Changed]);
        (await instance.EntriesAsync()).ShouldBe(entries);
    }

    [TestCase("""{"formatVersion":0,"build":"0123456789abcdef"}""")]
    [TestCase("not json")]
    public async Task AnOlderOrDamagedIndex_IsBuiltAgain(string head)
    {
        await RegisterAsync(Alice);
        var instance = await OpenAsync();
        await instance.Store.TryWriteAsync(
            instance.Index.Name, new(new("head", head), null, [new("g/game/1", "?")], []));

        (await instance.Index.FindAsync("game", 1)).ShouldBeNull();
        await ShouldEqualANewBuildAsync(instance.Start());
    }

    [Test]
    public async Task ANewerIndex_OrFile_IsRefusedUntouched()
    {
        var instance = await OpenAsync();
        var head = new IndexEntry("head", """{"formatVersion":2,"events":{}}""");
        await instance.Store.TryWriteAsync(instance.Index.Name, new(head, null, [], []));

        (await Should.ThrowAsync<GameIndexException>(instance.Index.RebuildAsync())).Message.ShouldContain("version 2");
        await Should.ThrowAsync<GameIndexException>(instance.Index.ListAsync(new()));
        (await instance.Store.FindAsync(instance.Index.Name, ["head"])).ShouldBe([head]);

        await using (var file = new SqliteConnection($"Data Source={Home}/a/index/games.db;Pooling=false"))
        {
            await file.OpenAsync();
            await using var upgrade = new SqliteCommand("PRAGMA user_version = 3", file);
            await upgrade.ExecuteNonQueryAsync();
        }

        var again = (await OpenAsync()).Index;
        (await Should.ThrowAsync<GameIndexException>(again.GetStatusAsync())).Message.ShouldContain("version 3");
    }

    [Test]
    public async Task AnotherDeployment_HasItsOwnIndex()
    {
        await RegisterAsync(Alice);
        var instance = (await OpenAsync()).Start();
        await CaughtUpAsync(instance);
        var record = Record with { Contracts = new Dictionary<string, DeployedContract> { ["Game"] = new(At(Dave)) } };

        var other = new GameIndex(await ConnectAsync(null, each => each with { Deployment = record }), instance.Store);

        (await other.ListAsync(new())).Games.ShouldBeEmpty();
    }

    [TestCaseSource(typeof(GameIndexStoreConformance), nameof(GameIndexStoreConformance.Checks))]
    public Task Sqlite_Conforms(string check)
    {
        var home = Home;
        return new GameIndexStoreConformance(() => Task.FromResult<IGameIndexStore>(SqliteGameIndexStore.InHome(home)))
            .RunAsync(check);
    }

    [Test]
    public async Task OnSqlite_EveryList_TakesAsManyStepsAt10000GamesAsAt100()
    {
        var instance = await OpenAsync();
        var (index, store, steps) = (instance.Index, instance.Store, 0);
        await IndexLoad.FillAsync(index, store, 0, 100);
        var few = await MeasureAsync();
        await IndexLoad.FillAsync(index, store, 100, 10_000);
        var many = await MeasureAsync();

        // A list that ends at the table's own end saves a step or two.
        var cost = few.GroupBy(read => read.Rows).ToDictionary(each => each.Key, each => each.Max(read => read.Steps));
        cost[4].ShouldBeGreaterThan(cost[0]);
        many.ShouldAllBe(read => read.Steps <= cost[read.Rows] + 2);
        TestContext.Out.WriteLine($"Most steps: {few.Max(read => read.Steps)}, then {many.Max(read => read.Steps)}");

        // So many changes are not undone one by one.
        var writer = new IndexWriter(store, index.Name, await IndexHead.ReadAsync(store, index.Name, default));
        (await writer.UndoAsync(LogCursor.Before(Node.ChainId, 0), default)).ShouldBeFalse();
        (await instance.EntriesAsync()).ShouldBeEmpty();

        async Task<List<(string Name, int Rows, int Steps)>> MeasureAsync()
        {
            var reads = new List<(string, int, int)>();
            store.OnUse = file => SQLitePCL.raw.sqlite3_progress_handler(file, 1, _ => steps++ * 0, null);
            await index.ListAsync(new());
            foreach (var (name, read) in IndexLoad.Reads(index))
            {
                steps = 0;
                reads.Add((name, await read(), steps));
            }

            store.OnUse = file => SQLitePCL.raw.sqlite3_progress_handler(file, 0, null, null);
            return reads;
        }
    }

    private Task<TransactionReceipt> RegisterAsync(TestAccount player) =>
        SendAsync(player, "Game", new RegisterFunction { AmountToSend = Ether(0.01m) });

    private FaultProxy Omitting<TEvent>(int times = int.MaxValue)
        where TEvent : Nethereum.ABI.FunctionEncoding.Attributes.IEventDTO => Rewriting(
        logs => logs.RemoveAll(log => Hash32.Parse($"{log!["topics"]![0]}") == LogReader.TopicOf<TEvent>()), times);

    private FaultProxy Rewriting(Action<JsonArray> rewrite, int times = int.MaxValue)
    {
        var proxy = StartProxy();
        _ = proxy.On(
            "eth_getLogs",
            async call =>
            {
                var logs = JsonNode.Parse((await call.ForwardAsync()).Body)!["result"]!.AsArray();
                rewrite(logs);
                return call.Result(logs);
            },
            times);
        return proxy;
    }

    private sealed class LaterClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddMinutes(11);
    }
}
