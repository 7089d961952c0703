using System.Numerics;
using System.Text.Json;
using Waxseal.Client.Arcade;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using static Waxseal.Primitives.Move;
using Move = Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

/// <summary>What a service reads about games: payouts, lists, events and JSON.</summary>
internal sealed class ReportingTests : GamesTest
{
    protected override DeployOptions Deployment => base.Deployment with { FeePercent = 7 };

    // The extra 10 wei make the fee odd, which a draw rounds up.
    [TestCase(Rock, Scissors)]
    [TestCase(Rock, Paper)]
    [TestCase(Rock, Rock)]
    public async Task The_payout_is_what_the_balances_show(Move alicesMove, Move bobsMove)
    {
        var stake = Stake + 10;
        var alice = (MatchClient)await ClientAsync("match", Alice);
        var bob = (MatchClient)await ClientAsync("match", Bob);
        var before = (Alice: await WealthOfAsync(Alice), Bob: await WealthOfAsync(Bob));
        var id = await alice.CreateAsync(new MatchTerms(1, stake));

        var results = await Task.WhenAll(alice.PlayToEndAsync(id, alicesMove), bob.JoinAndPlayAsync(id, bobsMove));

        var paid = new Payout(
            await WealthOfAsync(Alice) - before.Alice + stake,
            await WealthOfAsync(Bob) - before.Bob + stake,
            await alice.Connection.Node.GetBalanceAsync(AddressOf("RockPaperScissors")));
        var ended = (await (await ClientAsync("match", Bob)).WatchAsync(id).LastAsync()).State!;
        (results[0].Payout, results[1].Payout, ended.Payout).ShouldBe((paid, paid, paid));
        (ended.Winner?.ToString())
            .ShouldBe(bobsMove switch { Scissors => Alice.Address, Paper => Bob.Address, _ => null });
        RoundTrip(results[0]).ShouldBe(results[0]);
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task A_game_that_nobody_joined_pays_back_one_whole_stake(string kind)
    {
        var alice = await ClientAsync(kind, Alice);
        var id = await CreateAsync(alice);

        (await alice.GetAsync(id)).Payout.ShouldBeNull();
        (await alice.CancelAsync(id)).Payout.ShouldBe(new Payout(Stake, 0, 0));
    }

    [Test]
    public async Task A_list_passes_only_what_its_filter_does()
    {
        var (alice, bob, _) = await SeatAsync("match");
        await ((MatchClient)alice).CreateAsync(new MatchTerms(1, 2 * Stake));
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(2));
        await ((MatchClient)bob).CreateAsync(new MatchTerms(1, 3 * Stake));

        (await IdsAsync(new())).ShouldBe([2, 1, 0]);
        (await IdsAsync(new() { Player = bob.Connection.Player })).ShouldBe([2, 0]);
        (await IdsAsync(new() { Phase = GamePhase.Open })).ShouldBe([2, 1]);
        (await IdsAsync(new() { IsJoinable = true })).ShouldBe([2]);
        (await IdsAsync(new() { MinStake = 2 * Stake, MaxStake = 2 * Stake })).ShouldBe([1]);

        async Task<List<long>> IdsAsync(GameFilter filter) =>
            await alice.ListAsync(filter).Select(game => game.Id).ToListAsync();
    }

    [Test]
    public async Task Watching_goes_on_from_a_stored_cursor_and_ends_with_the_game()
    {
        var alice = await ClientAsync("duel", Alice);
        var id = await CreateAsync(alice);
        var created = await alice.WatchAsync(id, after: null).FirstAsync(update => update.Log is not null);
        await alice.CancelAsync(id);

        var rest = await alice.WatchAsync(id, RoundTrip(created).Cursor).ToListAsync();
        var nothing = await alice.WatchAsync(id, rest[^1].Cursor).ToListAsync();

        rest.Select(update => update.Log).OfType<GameEvent>().Single().Kind.ShouldBe(GameEventKind.Ended);
        RoundTrip(rest[^1]).ShouldBe(rest[^1]);
        nothing.ShouldAllBe(update => update.Log == null);
    }

    [Test]
    public async Task Public_types_survive_json()
    {
        var (alice, _, id) = await SeatAsync("match");
        await alice.CommitAsync(id, Rock);
        var (game, huge) = (await alice.GetAsync(id), BigInteger.Pow(2, 255));
        var piece = new Piece(game.Contract, huge);
        object[] values =
        [
            new GameProgress(game, game.Creator.Player, DateTimeOffset.UnixEpoch, new PlayedTurn(1, Rock, Paper)),
            new GameResult(GameOutcome.Won, game, huge),
            new Settlement(game, game.Creator.Commitment),
            new Payout(huge, 1, 2),
            new MatchTerms(3, huge),
            new MatchTerms(3, null),
            new JoinLimits { MaxTurns = 3, MinTimeout = TimeSpan.FromHours(1) },
            new GameFilter { Player = game.Contract, MinStake = 1, MaxStake = huge },
            new Credit("duel", game.Contract, huge),
            new UnfinishedGame("match", game.Contract, id, game) { IsInVault = false },
            new ArcadeMatch(game, piece, piece, 5),
            new PieceParts(3, 14, 1, 5),
            new PieceRecord(1, 2, 3, 4),
            (await alice.Connection.Games.ListAsync())[0],
        ];

        foreach (var value in values)
            JsonSerializer.Deserialize(JsonSerializer.Serialize(value), value.GetType()).ShouldBe(value);
        JsonSerializer.Serialize(game).ShouldContain("\"Stake\":\"1000000000000000000\"");
        RoundTrip(new ArcadeHoldings(huge, [1], [2])).Tickets.ShouldBe(huge);
        var failure = await Should.ThrowAsync<WaxsealException>(alice.GetAsync(99));
        RoundTrip(new ResumedGame("match", 99, null, failure)).Error!.Message.ShouldBe(failure.Message);
    }

    private static T RoundTrip<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
}
