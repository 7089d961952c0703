using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using CustodyOfFunction = Waxseal.Contracts.Arcade.ContractDefinition.CustodyOfFunction;
using MatchOfFunction = Waxseal.Contracts.Arcade.ContractDefinition.MatchOfFunction;

namespace Waxseal.Client.Tests.Arcade;

internal sealed class ArcadeMatchTests : ArcadeClientTest
{
    [Test]
    public async Task AMonster_PlaysTheHouseUntilItWinsTheDuck()
    {
        var connection = Alices.Connection;

        #region docs:arcade
        var arcade = new ArcadeClient(connection);
        var monster = await arcade.MintAsync(new PieceParts(background: 3, head: 14, torso: 1, legs: 5));

        while (await arcade.GetTicketsAsync(connection.Player) < 10)
            await arcade.PlayHouseAsync(monster, Move.Rock);

        var duckId = await arcade.RedeemAsync(maxPrice: 10);
        string svg = await arcade.GetPictureAsync(monster);
        #endregion

        var history = await arcade.GetPieceHistoryAsync(monster).ToListAsync();
        var houseMoves = history.Select(match => match.State.Opponent!.Move).ToList();
        houseMoves[0].ShouldBe(Move.Scissors);
        (await arcade.GetRecordAsync(monster)).ShouldBe(new PieceRecord(
            Wins: 1,
            Losses: houseMoves.Count(move => move == Move.Paper),
            Ties: houseMoves.Count(move => move == Move.Rock),
            Resets: 0));
        svg.ShouldContain(">1 W<");
        var holdings = await arcade.GetHoldingsAsync(connection.Player);
        (holdings.Tickets, holdings.Pieces.Single(), holdings.Prizes.Single()).ShouldBe((0, 1, duckId));
        (await new PlayerGames(connection).ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task APieceOfAnotherCollection_IsApprovedPlayedAndReturned()
    {
        var monster = await Alices.MintAsync();

        var results = await AliceWinsAsync(await SeatAsync(monster, Foreigner));

        results.Select(result => result.Outcome).ShouldBe([GameOutcome.Won, GameOutcome.Lost]);
        (await Bobs.GetRecordAsync(Foreigner)).ShouldBe(new PieceRecord(0, 1, 0, 0));
        (await Unruly.OwnerOfQueryAsync(7)).ShouldBe(Bob.Address);
        (await Unruly.IsApprovedForAllQueryAsync(Bob, AddressOf("Arcade"))).ShouldBeFalse();
        var match = await Alices.GetPlayerHistoryAsync(Bobs.Connection.Player).SingleAsync();
        (match.CreatorPiece, match.OpponentPiece, match.State.Opponent!.Move).ShouldBe((monster, Foreigner, Move.Rock));
    }

    [Test]
    public async Task Collecting_FromANodeThatLags_NeitherFailsNorSendsAnything([Values] bool beforeTheJoin)
    {
        var id = await Alices.ChallengeAsync(await Alices.MintAsync());
        var opened = await Node.GetBlockNumberAsync();
        await Bobs.JoinAsync(id, Foreigner);
        var stale = beforeTheJoin ? opened : await Node.GetBlockNumberAsync();
        var finished = (await AliceWinsAsync(id))[1].State;
        var (proxy, log, end) = (StartProxy(), new RecordingLogger(), await Node.GetBlockNumberAsync());
        var bobs = new ArcadeClient(await ConnectAsync(Bob, options => options with { Logger = log }, proxy));
        var lagged = proxy.On(
            call => call.Method == "eth_call"
                && (beforeTheJoin ? call.Carries<MatchOfFunction>() : call.Carries<CustodyOfFunction>()),
            async call => await call.ForwardAtAsync(stale),
            times: 2);

        await bobs.CollectAsync(finished, default);

        await lagged;
        log.Lines.ShouldNotContain(line => line.Contains("would not return"));
        (await Node.GetBlockNumberAsync()).ShouldBe(end);
    }

    [Test]
    public async Task Resume_FinishesAMatchAgainstTheHouse_AndOneBetweenPlayers()
    {
        await Alices.ChallengeHouseAsync(await Alices.MintAsync(), Move.Rock, default);
        var id = await Alices.ChallengeAsync(await Alices.MintAsync(), opponent: null, Move.Scissors, default);
        await Bobs.JoinAsync(id, Foreigner);
        (await Alices.GetHoldingsAsync(Alices.Connection.Player)).Pieces.ShouldBe([1, 2]);

        var opposing = Bobs.PlayToEndAsync(id, Move.Paper);
        var resumed = await new PlayerGames(await ConnectAsync(Alice)).ResumeAsync();

        resumed.Select(game => game.Result?.State.Creator.Move).ShouldBe([Move.Rock, Move.Scissors]);
        (await opposing).Outcome.ShouldBe(GameOutcome.Lost);
        (await Alices.GetOpenMatchesAsync(Alices.Connection.Player)).ShouldBeEmpty();
    }

    [Test]
    public async Task Resume_AfterTheHousesBlockIsOutOfReach_TakesTheLossAndThePiece()
    {
        var monster = await Alices.MintAsync();
        await Alices.ChallengeHouseAsync(monster, Move.Rock, default);
        await Node.MineAsync(300);

        var result = (await new PlayerGames(Alices.Connection).ResumeAsync()).Single().Result!;

        (result.Outcome, result.State.Opponent!.Move).ShouldBe((GameOutcome.Lost, null));
        (await Alices.GetOwnerAsync(monster, default)).ShouldBe(Alices.Connection.Player);
    }

    [Test]
    public async Task PlayHouse_WhereItCannotMine_WaitsForBlocks()
    {
        var proxy = StartProxy();
        var waiting = proxy.On("evm_mine", Faults.Error(-32601, "Method not found"), 3);
        _ = proxy.On("evm_mine", Faults.Error(-32601, "Method not found"), int.MaxValue);
        var arcade = new ArcadeClient(await ConnectAsync(Alice, via: proxy));
        var playing = arcade.PlayHouseAsync(await arcade.MintAsync(), Move.Paper);
        await await Task.WhenAny(waiting, playing);
        playing.IsCompleted.ShouldBeFalse();

        await Node.MineAsync(2);

        (await playing).State.Opponent!.Move.ShouldNotBeNull();
    }

    [Test]
    public async Task ASilentOpponent_Loses()
    {
        var id = await SeatAsync(await Alices.MintAsync(), Foreigner);
        await Bobs.CommitAsync(id, Move.Paper);
        await Alices.CommitAsync(id, Move.Rock);
        await Alices.RevealAsync(id);
        await Node.AdvanceTimeAsync(PastDeadline);

        (await Alices.PlayToEndAsync(id, Move.Rock)).Outcome.ShouldBe(GameOutcome.Won);

        (await Alices.GetTicketsAsync(Alices.Connection.Player)).ShouldBe(10);
    }

    [Test]
    public async Task Refusals_NameTheirCause()
    {
        var monster = await Alices.MintAsync();
        var id = await Alices.ChallengeAsync(monster, Address.Parse(Carol));

        (await RefusalOfAsync(Bobs.JoinAsync(id, Foreigner))).ShouldBe($"Only {Carol.Address} may join that match.");
        (await RefusalOfAsync(Bobs.JoinAsync(99, Foreigner))).ShouldContain("no game with id 99");
        (await RefusalOfAsync(Alices.PlayHouseAsync(monster, Move.Rock))).ShouldContain("is in arcade match 1");
        (await RefusalOfAsync(Alices.RetrieveAsync(monster))).ShouldContain("is in arcade match 1");
        (await RefusalOfAsync(Alices.ChallengeAsync(Foreigner))).ShouldContain("is not yours");
        (await RefusalOfAsync(Alices.RetrieveAsync(Foreigner))).ShouldContain("is not holding piece 7");
        (await RefusalOfAsync(Alices.ChallengeAsync(await Alices.GetPieceAsync(50)))).ShouldContain("no token 50");
        (await RefusalOfAsync(Alices.ChallengeAsync(new Piece(AddressOf("TicketToken"), 1))))
            .ShouldContain("no ERC-721");
        (await new PlayerGames(Bobs.Connection).ListAsync()).ShouldBeEmpty();
    }
}
