using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

// Compares the vault's list of games with what the chain shows.
public sealed partial class PlayerGames
{
    /// <summary>The unfinished games and the invitations, from one search of the chain. It sends nothing.</summary>
    public async Task<PlayerStatus> GetStatusAsync(CancellationToken cancellationToken = default)
    {
        var listed = await _ledger.ListAsync(cancellationToken).ConfigureAwait(false);
        var open = await FindOpenAsync(cancellationToken).ConfigureAwait(false);
        var seats = open.Where(IsSeated).ToDictionary(game => (game.Contract, (long?)game.Id));
        var games = new List<UnfinishedGame>();
        foreach (var game in listed)
        {
            var state = seats.GetValueOrDefault((game.Contract, game.Id));
            if (await DescribeAsync(game, state, cancellationToken).ConfigureAwait(false) is { } described)
                games.Add(described);
        }

        games.ForEach(game => seats.Remove((game.Contract, game.Id)));
        games.AddRange(seats.Values.Select(game =>
            new UnfinishedGame(game.Kind, game.Contract, game.Id, game) { IsInVault = false }));
        games.AddRange((await FindStrayWagersAsync(cancellationToken).ConfigureAwait(false)).Select(wager =>
            new UnfinishedGame(WagerKind.Instance.Name, wager.Terms.Contract, wager.Id, null)
            {
                Wager = wager,
                IsInVault = false,
            }));
        var now = await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        return new(games, [.. open.Where(game => !IsSeated(game) && game.Deadline >= now)]);
    }

    private async Task<IReadOnlyList<ResumedGame>> ResumeAllAsync(
        Strategy fallback, IProgress<GameProgress>? progress, CancellationToken cancellationToken)
    {
        var listed = await _ledger.ListAsync(cancellationToken).ConfigureAwait(false);
        if (listed.Count > 0)
            connection.RequireWritable();

        // The vault's games have deadlines, so they do not wait for the search of the chain.
        var playing = Task.WhenAll(listed.Select(game => GameKinds.Named(game.Kind) is null
            ? _ledger.ResumeAsync(game, cancellationToken)
            : _ledger.ResumeAsync(game, PlayAsync, cancellationToken)));
        var all = await Task
            .WhenAll(playing, RecoverUnlistedAsync(), RecoverWagersAsync(listed.Count > 0, cancellationToken))
            .ConfigureAwait(false);
        return
        [
            .. all.SelectMany(each => each)
                .OfType<ResumeOutcome>()
                .Select(each => each.Result is GameResult result
                    ? new ResumedGame(each.Game.Kind, result.Id, result)
                    : new(each.Game.Kind, each.Game.Id, null, each.Error) { Wager = each.Result as WagerResult }),
        ];

        async Task<object?> PlayAsync(OpenGame game, CancellationToken token) => await GameKinds.Named(game.Kind)!
            .ResumeAsync(connection, game, TableKind.StrategyOf(connection, game) ?? fallback, progress, token)
            .ConfigureAwait(false);

        async Task<ResumeOutcome?[]> RecoverUnlistedAsync()
        {
            IReadOnlyList<GameState> open;
            try
            {
                open = await FindOpenAsync(cancellationToken).ConfigureAwait(false);
            }
            catch (NodeUnreachableException error) when (listed.Count > 0)
            {
                connection.Logger.LogWarning("{Cause} Only the vault's games are resumed.", error.Message);
                return [];
            }

            var known = listed.Concat(await _ledger.ListAsync(cancellationToken).ConfigureAwait(false))
                .Select(game => (game.Contract, game.Id))
                .ToHashSet();
            var recovering = open.Where(game => IsSeated(game) && !known.Contains((game.Contract, game.Id)))
                .Select(game => _ledger.ResumeAsync(
                    TableClient.Listing(game),
                    (_, token) => RecoverAsync(game, PlayAsync, token),
                    cancellationToken));
            return await Task.WhenAll(recovering).ConfigureAwait(false);
        }
    }

    private bool IsSeated(GameState game) => game.SeatOf(connection.Player) is not null;

    /// <summary>
    /// Does what it can for a game that the vault does not list. Another machine may be playing that, so no move is
    /// chosen for it unless this vault has sealed one in it.
    /// </summary>
    private async Task<object?> RecoverAsync(
        GameState game, Func<OpenGame, CancellationToken, Task<object?>> play, CancellationToken cancellationToken)
    {
        var client = GameKinds.Named(game.Kind)!.NewClient(connection, game.Contract);
        var (seat, listing) = (game.SeatOf(connection.Player)!, TableClient.Listing(game));
        if (game.Phase == GamePhase.Decided
            || await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false) > game.Deadline)
        {
            var settled = await client.SettleAsync(game.Id, cancellationToken).ConfigureAwait(false);
            return await client.CollectAsync(settled, cancellationToken).ConfigureAwait(false);
        }

        if ((seat.Move is not null && game.Turn == game.Turns)
            || (seat.HasCommitted
                && await client.Secrets.FindAsync(game, cancellationToken).ConfigureAwait(false) is not null))
            return await play(listing, cancellationToken).ConfigureAwait(false);

        // A stake that is being confirmed has a seat on the chain before it has an id in the vault.
        if (!await _ledger.IsEnteringAsync(game.Contract, cancellationToken).ConfigureAwait(false)
            && await _ledger.FindAsync(listing, cancellationToken).ConfigureAwait(false) is null)
            connection.Logger.LogWarning(
                "This vault did not stake on {Game}, so it is left alone until it can be settled. A move that you "
                + "sealed in it is lost at the deadline, unless you import the vault that has it.",
                listing);
        return null;
    }

    /// <returns>Null if nothing was staked.</returns>
    private async Task<UnfinishedGame?> DescribeAsync(
        OpenGame game, GameState? found, CancellationToken cancellationToken)
    {
        var listed = new UnfinishedGame(game.Kind, game.Contract, game.Id, null);
        try
        {
            if (game.Id is null)
                return await _ledger.IsStakeSignedAsync(game, cancellationToken).ConfigureAwait(false) ? listed : null;

            if (game.Kind == WagerKind.Instance.Name)
            {
                var wager = new WagerClient(connection, game.Contract).GetAsync(game.Id.Value, cancellationToken);
                return listed with { Wager = await wager.ConfigureAwait(false) };
            }

            if (GameKinds.Named(game.Kind) is not { } kind)
            {
                return _ledger.Kinds.Any(each => each.Name == game.Kind)
                    ? listed
                    : throw new WaxsealException(
                        $"This program cannot play a '{game.Kind}'. Use one that knows it, or a newer Waxseal.");
            }

            // The vault can be ahead of the chain only in a running match, whose turns may be played off chain.
            if (found is { Phase: GamePhase.Open } or { Turns: 1, Deadline: not null })
                return listed with { State = found };
            if (found is null)
                game = await _ledger.RenumberAsync(game, cancellationToken).ConfigureAwait(false) ?? game;
            var state = await kind.GetAsync(connection, game, cancellationToken).ConfigureAwait(false);
            return listed with { Id = game.Id, State = state };
        }
        catch (WaxsealException error) when (error is not NodeUnreachableException)
        {
            return listed with { Error = error };
        }
    }

    /// <summary>The unfinished games in which the player sits or is awaited, in every contract that is known.</summary>
    private async Task<IReadOnlyList<GameState>> FindOpenAsync(CancellationToken cancellationToken)
    {
        var recorded = connection.Contracts.ReadRecord()?.Contracts;
        var contracts = GameKinds.All
            .Where(kind => recorded?.ContainsKey(kind.ContractName) == true)
            .DistinctBy(kind => recorded![kind.ContractName].Address)
            .ToDictionary(kind => recorded![kind.ContractName].Address, kind => (TableKind?)kind);
        foreach (var address in await _ledger.ListContractsAsync(cancellationToken).ConfigureAwait(false))
            contracts.TryAdd(address, null);
        if (Contract is { } given)
            contracts.TryAdd(given, null);

        var found = await Task.WhenAll(contracts.Select(each => SearchAsync(each.Key, each.Value)))
            .ConfigureAwait(false);
        return [.. found.SelectMany(games => games)];

        async Task<IReadOnlyList<GameState>> SearchAsync(Address address, TableKind? kind)
        {
            try
            {
                kind ??= await KindAtAsync(address, cancellationToken).ConfigureAwait(false);
                return kind is null
                    ? []
                    : await kind.NewClient(connection, address).FindOpenAsync(cancellationToken).ConfigureAwait(false);
            }
            catch (WaxsealException error) when (error is not NodeUnreachableException)
            {
                connection.Logger.LogWarning(
                    "{Contract} was not searched for your games: {Cause}", address, error.Message);
                return [];
            }
        }
    }
}
