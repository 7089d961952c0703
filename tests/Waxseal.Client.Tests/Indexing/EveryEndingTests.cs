using System.Numerics;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Indexing;
using Waxseal.Client.Wagers;
using Waxseal.Harness;
using Waxseal.Harness.Proxy;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Indexing;

/// <summary>Plays every kind of game to every kind of end, and holds the index against the contracts' views.</summary>
internal sealed partial class EveryEndingTests : IndexTest
{
    private readonly Dictionary<long, WagerTerms> _offers = [];
    private WaxsealConnection _chain = null!;
    private HostileToken _token = null!;
    private Address _prize;

    protected override DeployOptions Deployment => new()
    {
        Only = ["Game", "DuelManager", Matches, Channels, "Wager", "Arcade"],
        FeePercent = 7,
    };

    [Test]
    public async Task TheIndex_SaysWhatTheContractsSay_AtEveryStep_AndAfterAReorganisation()
    {
        _chain = await ConnectAsync(null);
        var live = (await OpenAsync()).Start();
        var empty = await Node.SnapshotAsync();
        await PlayGamesAsync();
        await PlayDuelsAsync();
        await PlayMatchesAsync();
        await PlayWagersAsync();
        await PlayArcadeAsync();
        await PlayChannelsAsync();
        var beforeDeadlines = await Node.SnapshotAsync();
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(30));
        foreach (var end in _later)
            await end();
        await CaughtUpAsync(live);

        var events = await EventsAsync(live.Index, "0");
        foreach (var change in events.Where(each => each.Game is not null))
            await ShouldBeOnChainAsync(change.Game!, change.Block!.Value);
        var games = await ShouldListWhatIsOnChainAsync(live.Index, events);
        games.Count.ShouldBe(5 + 6 + 7 + 8 + 6 + 5);
        games.Where(game => game.Kind != "channel").GroupBy(game => game.Kind).ShouldAllBe(
            kind => Enum.GetValues<Verdict>().All(verdict => kind.Any(game => game.Verdict == verdict)));
        games.Select(game => game.Asset).OfType<StakeAsset>().Select(asset => (asset.Token, asset.Decimals)).Distinct()
            .ShouldBe([(null, 18), (_prize, 0), (Address.Parse(_token.Address), 6)], ignoreOrder: true);
        await ShouldEqualANewBuildAsync(live);
        await ShouldListTheSameWithoutOldStateAsync(games);

        // The forfeits are undone, and with them their places on the leaderboards.
        await Node.ReorganizeAsync(beforeDeadlines, () => SendAsync(
            Alice, "DuelManager", new Contracts.DuelManager.ContractDefinition.CancelDuelFunction { DuelId = 1 }));
        await ShouldEqualANewBuildAsync(live);
        events.AddRange(await EventsAsync(live.Index, events[^1].Cursor));
        events.ShouldContain(each => each.Kind == IndexEventKind.Reorganized);
        await ShouldListWhatIsOnChainAsync(live.Index, events);

        await Node.ReorganizeAsync(empty);
        await CaughtUpAsync(live);
        (await live.EntriesAsync()).ShouldBeEmpty();
        events.AddRange(await EventsAsync(live.Index, events[^1].Cursor));
        Mirror(events).ShouldBeEmpty();
    }

    private static List<IndexedGame> Mirror(List<IndexEvent> events)
    {
        var games = new Dictionary<(string, long), IndexedGame>();
        foreach (var (kind, _, _, game) in events)
        {
            if (kind == IndexEventKind.Reset)
                games.Clear();
            else if (kind == IndexEventKind.Removed)
                games.Remove((game!.Kind, game.Id)).ShouldBeTrue();
            else if (game is not null)
                games[(game.Kind, game.Id)] = game;
        }

        return [.. games.Values];
    }

    private static Address? TokenOf(IndexedGame game) =>
        game.Asset is { } asset ? asset.Token ?? Address.NativeAsset : (Address?)null;

    private async Task ShouldListTheSameWithoutOldStateAsync(List<IndexedGame> games)
    {
        var (proxy, head) = (StartProxy(), $"0x{await Node.GetBlockNumberAsync():x}");
        _ = proxy.On(
            call => call.Method == "eth_call" && $"{call.Params[1]}" is var at && at != head && at != "latest",
            Faults.Error(-32000, "missing trie node 5d3f (path ) state 0x5d3f is not available"),
            int.MaxValue);
        await using var pruned = (await OpenAsync("pruned", proxy)).Start();
        await CaughtUpAsync(pruned);
        (await AllAsync(pruned.Index, new())).ShouldBe(games);
    }

    private async Task<List<IndexedGame>> ShouldListWhatIsOnChainAsync(GameIndex index, List<IndexEvent> events)
    {
        var games = await AllAsync(index, new() { Limit = 7 });
        games.ShouldBe(Mirror(events), ignoreOrder: true);
        games.Select(game => game.CreatedAt).ShouldBeInOrder(SortDirection.Descending);
        var (now, head) = (await _chain.GetTimeAsync(), (long)await Node.GetBlockNumberAsync());
        var nets = new List<(IndexedGame Game, Address Player, BigInteger Net)>();
        foreach (var game in games)
        {
            var (creator, opponent) = await ShouldBeOnChainAsync(game, head);
            if (game is not { Phase: GamePhase.Finished, Verdict: not Verdict.Refunded })
                continue;
            nets.Add((game, game.Creator.Player, creator - game.Stake));
            if (game.HouseBlock is null)
                nets.Add((game, game.Opponent!.Player, opponent - game.Stake));
        }

        Address?[] tokens = [null, Address.NativeAsset, _prize, Address.Parse(_token.Address)];
        foreach (var (kind, token) in GameQuery.Kinds.Append(null).SelectMany(_ => tokens, (a, b) => (a, b)))
        {
            var scope = games.FindAll(
                game => (kind ?? game.Kind) == game.Kind && (token is null || token.Equals(TokenOf(game))));
            foreach (var player in (Address?[])[null, At(Bob), At(Carol)])
            {
                var query = new GameQuery { Kind = kind, Token = token, Player = player, Limit = 5 };
                var own = scope.FindAll(game => player is null
                    || ((Address?[])[game.Creator.Player, game.Opponent?.Player, game.Invited]).Contains(player));
                (await AllAsync(index, query)).ShouldBe(own);
                (await AllAsync(index, query with { IsStaked = true })).ShouldBe(own.Where(game => game.Stake > 0));
                var open = own.Where(game => game.Phase == GamePhase.Open).OrderByDescending(game => game.Deadline);
                (await AllAsync(index, query with { State = GameListState.Open })).ShouldBe(open);
                (await AllAsync(index, query with { State = GameListState.Joinable }))
                    .ShouldBe(open.Where(game => game.Deadline >= now));
                (await AllAsync(index, query with { State = GameListState.Playing }))
                    .ShouldBe(own.Where(game => game.Phase is not (GamePhase.Open or GamePhase.Finished)));
                (await AllAsync(index, query with { State = GameListState.Finished })).ShouldBe(
                    own.Where(game => game.Phase == GamePhase.Finished).OrderByDescending(game => game.Block));
            }

            var expected = nets
                .Where(each => scope.Contains(each.Game) && (kind is not null || each.Game.Stake > 0))
                .GroupBy(each => each.Player, (player, results) => new Standing(player)
                {
                    Wins = results.Count(each => player.Equals(each.Game.Winner)),
                    Losses = results.Count(each => each.Game.Winner is { } winner && winner != player),
                    Draws = results.Count(each => each.Game.Verdict == Verdict.Draw),
                    Asset = token is null ? null : scope[0].Asset,
                    Net = token is null ? 0 : results.Aggregate(BigInteger.Zero, (sum, each) => sum + each.Net),
                })
                .OrderByDescending(each => (each.Net, each.Wins, -each.Losses, each.Player));
            (await index.GetLeaderboardAsync(new() { Kind = kind, Token = token })).ShouldBe(expected);
        }

        return games;
    }

    /// <returns>What each player is paid.</returns>
    private async Task<(BigInteger, BigInteger)> ShouldBeOnChainAsync(IndexedGame game, long block)
    {
        game.UpdatedAt.ShouldBe((await _chain.Node.GetBlockAsync(game.Block)).Time);
        var state = await (game.Kind == "wager" ? ReadWagerAsync(game, block) : ReadTableAsync(game, block));
        game.ShouldBe(state.Game);
        var pot = state.Game.Stake * 2;
        return state.Payout is { } payout ? (payout.Creator, payout.Opponent) : state.Game.Verdict switch
        {
            Verdict.CreatorWon => (pot, 0),
            Verdict.OpponentWon => (0, pot),
            _ => (pot / 2, pot / 2),
        };
    }

    private async Task<(IndexedGame Game, Payout? Payout)> ReadTableAsync(IndexedGame game, long block)
    {
        TableClient client = game.Kind switch
        {
            "game" => new GameClient(_chain),
            "duel" => new DuelClient(_chain),
            "match" => new MatchClient(_chain),
            "channel" => new ChannelTable(_chain, null),
            _ => new ArcadeClient(_chain),
        };
        var state = await client.GetAsync(game.Id, block, default);
        var match = client is ArcadeClient arcade ? await arcade.GetMatchAsync(game.Id) : null;
        var expected = game with
        {
            Contract = state.Contract,
            Phase = state.Phase,
            Creator = SeatOf(state.Creator, match?.CreatorPiece),
            Opponent = state.Opponent is { } opponent ? SeatOf(opponent, match?.OpponentPiece) : null,
            Invited = state.Invited,
            Stake = game.Kind == "match" && state.Stake.IsZero ? 1 : state.Stake,
            Fee = state.Payout?.Fee ?? 0,
            Turns = state.Turns,
            Turn = state.Turn,
            Timeout = state.Timeout,
            Deadline = match?.HouseBlock is null ? state.Deadline : null,
            Verdict = state.Verdict,
            HouseBlock = match?.HouseBlock,
        };
        return (expected, state.Payout);

        static IndexedSeat SeatOf(Seat seat, Piece? piece) => new(seat.Player)
        {
            Score = seat.Score,
            HasCommitted = seat.HasCommitted,
            Move = (uint?)seat.Move,
            Piece = piece,
        };
    }

    private async Task<(IndexedGame Game, Payout? Payout)> ReadWagerAsync(IndexedGame game, long block)
    {
        var (reader, offer) = (new WagerReader(_chain, new(AddressOf("Wager"))), _offers[game.Id]);
        var state = await reader.WithMovesAsync((await reader.ReadAsync(offer, block, default))!, block, default);
        var isJoined = state.Phase != WagerPhase.Offered && (state.GuestMove is not null || offer.Guest is null);
        var expected = game with
        {
            Phase = (GamePhase)(state.IsOver ? 5 : (int)state.Phase),
            Creator = new(offer.Host) { HasCommitted = true, Move = state.HostMove },
            Opponent = isJoined
                ? new(state.Terms.Guest!.Value) { HasCommitted = state.GuestMove is not null, Move = state.GuestMove }
                : null,
            Invited = offer.Guest,
            Asset = game.Asset! with { Token = offer.Token },
            Stake = offer.Stake,
            Rules = offer.Rules,
            Timeout = offer.Timeout,
            Deadline = state.Deadline,
            Verdict = state.OutcomeFor(offer.Host) switch
            {
                GameOutcome.Won => Verdict.CreatorWon,
                GameOutcome.Lost => Verdict.OpponentWon,
                GameOutcome.Draw => Verdict.Draw,
                GameOutcome.Refunded => Verdict.Refunded,
                _ => null,
            },
        };
        return (expected, null);
    }
}
