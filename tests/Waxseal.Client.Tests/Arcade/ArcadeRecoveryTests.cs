using System.Text.Json.Nodes;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Decisions;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.ArcadePrize.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Arcade;

internal sealed class ArcadeRecoveryTests : ArcadeClientTest
{
    private const byte Revert = 1;

    [Test]
    public async Task HistoryAndKeptPieces_AreTheSameFromLogsAndFromState([Values] bool searchesLogs)
    {
        var monster = await Alices.MintAsync();
        await Alices.PlayHouseAsync(monster, Move.Rock);
        var id = await SeatAsync(monster, Foreigner);
        await Unruly.MisbehaveRequestAndWaitForReceiptAsync(Revert);
        await AliceWinsAsync(id);
        var proxy = StartProxy();
        if (!searchesLogs)
            _ = proxy.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);
        var reader = new ArcadeClient(await ConnectAsync(null, via: proxy)) { MaxMatchesToScan = 0 };
        var (alice, bob) = (Alices.Connection.Player, Bobs.Connection.Player);

        (await IdsOfAsync(reader.GetPlayerHistoryAsync(alice))).ShouldBe([2, 1]);
        (await IdsOfAsync(reader.GetPlayerHistoryAsync(AddressOf("Arcade")))).ShouldBeEmpty();
        (await IdsOfAsync(reader.GetPieceHistoryAsync(Foreigner))).ShouldBe([2]);
        (await reader.GetUnreturnedPiecesAsync(bob)).ShouldBe([Foreigner]);
        (await reader.GetUnreturnedPiecesAsync(alice)).ShouldBeEmpty();
        proxy.Calls.ShouldContain(call => call.Method == "eth_getLogs");
    }

    [Test]
    public async Task AThousandAbandonedHouseMatches_AreListedInThirtyRequests()
    {
        await Alices.ChallengeHouseAsync(await Alices.MintAsync(), Move.Rock, default);
        await Node.MineAsync(300);
        var storage = new StorageCopier(Node.Web3, AddressOf("Arcade"));
        await storage.CopyEntryAsync(mapping: 3, from: 1, Enumerable.Range(2, 999), words: [0, 1, 2]);
        await storage.SetAsync(2, 1_000);
        var proxy = StartProxy();
        var reader = new ArcadeClient(await ConnectAsync(null, via: proxy));

        var listed = await reader.ListAsync().Select(game => game.Id).ToListAsync();
        var forList = proxy.Calls.Count;
        var history = await IdsOfAsync(reader.GetPlayerHistoryAsync(Alices.Connection.Player));

        listed.ShouldBe(Enumerable.Range(1, 1_000).Reverse().Select(id => (long)id));
        history.ShouldBe(listed);
        new[] { forList, proxy.Calls.Count - forList }.ShouldAllBe(requests => requests <= 30);
    }

    [Test]
    public async Task AtTheEndOfTheHousesWindow_TheVerdictIsTheContracts()
    {
        await Alices.ChallengeHouseAsync(await Alices.MintAsync(), Move.Rock, default);
        await Node.MineAsync(255);
        var settle = Node.Web3.Eth.GetContractQueryHandler<SettleFunction>();

        for (var block = 0; block < 4; block++)
        {
            (await Alices.GetAsync(1)).Verdict
                .ShouldBe((Verdict)await settle.QueryAsync<byte>(AddressOf("Arcade"), new() { MatchId = 1 }));
            await Node.MineAsync(1);
        }
    }

    [Test]
    public async Task OnARealNetwork_TheHousesDeadlineFollowsThePaceOfBlocks()
    {
        await Alices.ChallengeHouseAsync(await Alices.MintAsync(), Move.Rock, default);
        await Node.MineAsync(2);
        var match = await Alices.GetMatchAsync(1);
        var proxy = StartProxy();
        _ = proxy.On("eth_chainId", Faults.Result("0xaa36a7"), int.MaxValue);
        _ = proxy.On("web3_clientVersion", Faults.Result("Geth/v1.17.0"), int.MaxValue);
        _ = proxy.On("eth_getBlockByNumber", TwelveSecondsApartAsync, int.MaxValue);
        var house = new HouseReader(await ConnectAsync(null, options => options with { Deployment = null }, proxy));

        var deadline = await house.EstimateDeadlineAsync(match, default);

        deadline.ShouldBe(DateTimeOffset.FromUnixTimeSeconds(12 * (match.HouseBlock!.Value + 256)));

        static async Task<ProxyReply?> TwelveSecondsApartAsync(ProxiedCall call)
        {
            var block = JsonNode.Parse((await call.ForwardAsync()).Body)!["result"]!;
            block["timestamp"] = $"0x{12 * Convert.ToInt64($"{block["number"]}", 16):x}";
            return call.Result(block);
        }
    }

    [Test]
    public async Task AnInterruptedMint_IsFinished_NotRepeated()
    {
        var proxy = StartProxy();
        var interrupted = new ArcadeClient(await ConnectAsync(Alice, via: proxy));
        await proxy.InterruptAsync(_ => true, arrives: false, stop => interrupted.MintAsync(cancellationToken: stop));

        await Alices.MintAsync();

        (await Alices.GetHoldingsAsync(Alices.Connection.Player)).Pieces.ShouldBe([1]);
    }

    [Test]
    public async Task AnInterruptedPurchase_IsFinished_ThoughItsTicketsAreSpent()
    {
        await AliceWinsAsync(await SeatAsync(await Alices.MintAsync(), Foreigner));
        var proxy = StartProxy();
        var interrupted = new ArcadeClient(await ConnectAsync(Alice, via: proxy));
        await proxy.InterruptAsync(
            call => call.Carries<RedeemFunction>(), arrives: true, stop => interrupted.RedeemAsync(10, null, stop));

        var duck = await Alices.RedeemAsync(10);

        (await Alices.GetHoldingsAsync(Alices.Connection.Player)).Prizes.ShouldBe([duck]);
    }

    [Test]
    public async Task AnInterruptedHouseMatch_IsFinished_ThoughItsPieceIsInEscrow()
    {
        var (monster, proxy) = (await Alices.MintAsync(), StartProxy());
        var interrupted = new ArcadeClient(await ConnectAsync(Alice, via: proxy));
        await proxy.InterruptAsync(
            call => call.Carries<PlayHouseFunction>(),
            arrives: true,
            stop => interrupted.PlayHouseAsync(monster, Strategy.Random, null, stop));

        var result = await Alices.PlayHouseAsync(monster, Strategy.Random);

        (result.State.Id, result.State.Phase).ShouldBe((1, GamePhase.Finished));
    }

    [Test]
    public async Task AHouseMatch_IsSeenThroughAnOutage_UnlessItIsLost()
    {
        var (monster, proxy) = (await Alices.MintAsync(), StartProxy());
        var alice = new ArcadeClient(
            await ConnectAsync(Alice, options => options with { OutageTimeout = TimeSpan.Zero }, proxy));
        long id;
        while (true)
        {
            id = await Alices.ChallengeHouseAsync(monster, Move.Rock, default);
            await Node.MineAsync(2);
            if ((await Alices.GetAsync(id)).Verdict != Verdict.OpponentWon)
                break;
            await Alices.SettleAsync(id);
        }

        var outage = proxy.On("eth_estimateGas", Faults.Status(403), times: 8);

        (await alice.PlayToEndAsync(id, Move.Rock)).State.Phase.ShouldBe(GamePhase.Finished);

        outage.IsCompleted.ShouldBeTrue();
    }

    [Test]
    public async Task WithALostVault_ResumeBringsThePieceBack()
    {
        var monster = await Alices.MintAsync();
        var id = await SeatAsync(monster, Foreigner);
        await Node.AdvanceTimeAsync(PastDeadline);
        var games = new PlayerGames(
            await ConnectAsync(Alice, options => options with { Home = Path.Combine(Home, "elsewhere") }));

        (await games.ListAsync()).Select(game => (game.Kind, game.Id)).ShouldBe([("arcade", id)]);
        await games.ResumeAsync();

        (await Alices.GetOwnerAsync(monster, default)).ShouldBe(Alices.Connection.Player);
    }

    private static async Task<List<long>> IdsOfAsync(IAsyncEnumerable<ArcadeMatch> matches) =>
        await matches.Select(match => match.State.Id).ToListAsync();
}
