using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

// Setting the vault's list beside the chain's. In each method, a contract is one more to search beside those known.
public sealed partial class PlayerGames
{
    internal async Task<(IReadOnlyList<UnfinishedGame> Games, IReadOnlyList<GameState> Invitations)> SurveyAsync(
        Address? contract, CancellationToken cancellationToken)
    {
        var listed = await _ledger.ListAsync(cancellationToken).ConfigureAwait(false);
        var open = await FindOpenAsync(contract, cancellationToken).ConfigureAwait(false);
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
        var now = await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        return (games, [.. open.Where(game => !IsSeated(game) && game.Deadline >= now)]);
    }

    internal async Task<IReadOnlyList<ResumedGame>> ResumeAsync(
        Address? contract, Strategy fallback, IProgress<GameProgress>? progress, CancellationToken cancellationToken)
    {
        var listed = await _ledger.ListAsync(cancellationToken).ConfigureAwait(false);
        if (listed.Count > 0)
            connection.RequireWritable();

        // The vault's games have deadlines, so they do not wait for the search of the chain.
        var resumer = new GameResumer(connection, _ledger, GameKinds.Named);
        var playing = Task.WhenAll(listed.Select(game => resumer.ResumeAsync(game, PlayAsync, cancellationToken)));
        var all = await Task.WhenAll(playing, RecoverUnlistedAsync()).ConfigureAwait(false);
        return
        [
            .. all.SelectMany(each => each)
                .OfType<Resumed<GameResult>>()
                .Select(each =>
                    new ResumedGame(each.Game.Kind, each.Result?.Id ?? each.Game.Id, each.Result, each.Error)),
        ];

        async Task<GameResult?> PlayAsync(OpenGame game) => await GameKinds.Named(game.Kind)
            .ResumeAsync(connection, game, StrategyOf(game) ?? fallback, progress, cancellationToken)
            .ConfigureAwait(false);

        async Task<Resumed<GameResult>?[]> RecoverUnlistedAsync()
        {
            IReadOnlyList<GameState> open;
            try
            {
                open = await FindOpenAsync(contract, cancellationToken).ConfigureAwait(false);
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
                .Select(game => resumer.ResumeAsync(
                    TableClient.Listing(game),
                    _ => RecoverAsync(game, PlayAsync, cancellationToken),
                    cancellationToken));
            return await Task.WhenAll(recovering).ConfigureAwait(false);
        }
    }

    private bool IsSeated(GameState game) => game.SeatOf(connection.Player) is not null;

    private Strategy? StrategyOf(OpenGame game)
    {
        try
        {
            return game.Plan is null ? null : Strategy.Parse(game.Plan);
        }
        catch (FormatException)
        {
            connection.Logger.LogWarning("The vault's moves for {Game} are damaged, and were passed over.", game);
            return null;
        }
    }

    /// <summary>
    /// Does what it can for a game that the vault does not list. Another machine may be playing that, so no move is
    /// chosen for it unless this vault has sealed one in it.
    /// </summary>
    private async Task<GameResult?> RecoverAsync(
        GameState game, Func<OpenGame, Task<GameResult?>> play, CancellationToken cancellationToken)
    {
        var client = GameKinds.Named(game.Kind).NewClient(connection, game.Contract);
        var (seat, listing) = (game.SeatOf(connection.Player)!, TableClient.Listing(game));
        if (game.Phase == GamePhase.Decided
            || await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false) > game.Deadline)
        {
            var settled = await client.SettleAsync(game.Id, cancellationToken).ConfigureAwait(false);
            var owed = await client.CollectAsync(settled, cancellationToken).ConfigureAwait(false);
            return new GameResult(settled.OutcomeFor(connection.Player)!.Value, settled, owed);
        }

        if ((seat.Move is not null && game.Turn == game.Turns)
            || (seat.HasCommitted
                && await client.Secrets.FindAsync(game, cancellationToken).ConfigureAwait(false) is not null))
            return await play(listing).ConfigureAwait(false);

        // A stake that is being confirmed has a seat on the chain before it has an id in the vault.
        if (!await _ledger.IsEnteringAsync(game.Contract, cancellationToken).ConfigureAwait(false)
            && await _ledger.FindAsync(listing, cancellationToken).ConfigureAwait(false) is null)
            connection.Logger.LogWarning(
                "This vault did not stake on {Game}, so it is left alone until it can be settled.", listing);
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

            // Only of a match under way can the vault know more than the chain does, from turns played off it.
            var kind = GameKinds.Named(game.Kind);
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
    private async Task<IReadOnlyList<GameState>> FindOpenAsync(Address? contract, CancellationToken cancellationToken)
    {
        var recorded = connection.Contracts.ReadRecord()?.Contracts;
        var contracts = GameKinds.All
            .Where(kind => recorded?.ContainsKey(kind.ContractName) == true)
            .DistinctBy(kind => recorded![kind.ContractName].Address)
            .ToDictionary(kind => recorded![kind.ContractName].Address, kind => (IGameKind?)kind);
        foreach (var address in await _ledger.ListContractsAsync(cancellationToken).ConfigureAwait(false))
            contracts.TryAdd(address, null);
        if (contract is { } given)
            contracts.TryAdd(given, null);

        var found = await Task.WhenAll(contracts.Select(each => SearchAsync(each.Key, each.Value)))
            .ConfigureAwait(false);
        return [.. found.SelectMany(games => games)];

        async Task<IReadOnlyList<GameState>> SearchAsync(Address address, IGameKind? kind)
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
