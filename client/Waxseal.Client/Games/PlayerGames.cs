using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>A game that the vault has yet to see finished.</summary>
/// <param name="Kind">What it is, such as <c>duel</c>.</param>
/// <param name="Contract">Its contract.</param>
/// <param name="Id">Null while its stake is unconfirmed.</param>
/// <param name="State">The game on chain; null without an id, or if it cannot be read.</param>
/// <param name="Error">Why it cannot be read.</param>
public sealed record UnfinishedGame(string Kind, Address Contract, long? Id, GameState? State, Exception? Error = null);

/// <summary>What came of resuming one game: a result, or the error that stopped it.</summary>
/// <param name="Kind">What it is, such as <c>duel</c>.</param>
/// <param name="Id">Null if its stake is still unconfirmed.</param>
/// <param name="Result">How it ended.</param>
/// <param name="Error">Why it is still unfinished.</param>
public sealed record ResumedGame(string Kind, long? Id, GameResult? Result, Exception? Error = null);

/// <summary>Wei that a contract owes the player, or has just paid.</summary>
/// <param name="Kind">The kind of game that the contract runs.</param>
/// <param name="Contract">The contract.</param>
/// <param name="Amount">In wei.</param>
public sealed record Credit(string Kind, Address Contract, BigInteger Amount);

/// <summary>Everything that one player has outstanding on a chain, in games of every kind.</summary>
/// <param name="connection">The chain, the player and the vault.</param>
public sealed class PlayerGames(WaxsealConnection connection)
{
    private readonly GameLedger _ledger = new(connection);

    /// <summary>The games that <see cref="ResumeAsync"/> would finish, oldest first. It sends nothing.</summary>
    public async Task<IReadOnlyList<UnfinishedGame>> ListAsync(CancellationToken cancellationToken = default)
    {
        var games = new List<UnfinishedGame>();
        foreach (var game in await _ledger.ListAsync(cancellationToken).ConfigureAwait(false))
        {
            var listed = new UnfinishedGame(game.Kind, game.Contract, game.Id, null);
            try
            {
                if (game.Id is not null)
                {
                    var state = await GameKinds.Named(game.Kind).GetAsync(connection, game, cancellationToken)
                        .ConfigureAwait(false);
                    games.Add(listed with { State = state });
                }
                else if (await _ledger.IsStakeSignedAsync(game, cancellationToken).ConfigureAwait(false))
                {
                    games.Add(listed);
                }
            }
            catch (WaxsealException error) when (error is not NodeUnreachableException)
            {
                games.Add(listed with { Error = error });
            }
        }

        return games;
    }

    /// <summary>Plays every unfinished game to its end, all at once. One that fails does not stop the others.</summary>
    /// <param name="fallback">For a game whose moves are not in the vault. By default they are random.</param>
    /// <param name="progress">Told of each game each time that it is read, from any thread.</param>
    /// <param name="cancellationToken">Stops playing. The games stay in the vault.</param>
    public async Task<IReadOnlyList<ResumedGame>> ResumeAsync(
        Strategy? fallback = null,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var games = await _ledger.ListAsync(cancellationToken).ConfigureAwait(false);
        if (games.Count > 0)
            connection.Chain.RequireWritable();
        var resumed = games.Select(game =>
            ResumeOneAsync(game, fallback ?? Strategy.Random, progress, cancellationToken));
        return [.. (await Task.WhenAll(resumed).ConfigureAwait(false)).OfType<ResumedGame>()];
    }

    /// <summary>What the contracts could not pay the player.</summary>
    /// <param name="contract">
    /// One contract to ask. By default, those recorded and those that the vault has played in.
    /// </param>
    /// <param name="cancellationToken">Stops asking.</param>
    public async Task<IReadOnlyList<Credit>> GetCreditsAsync(
        Address? contract = null, CancellationToken cancellationToken = default)
    {
        var candidates = contract is { } only
            ? [only]
            : await KnownContractsAsync(cancellationToken).ConfigureAwait(false);
        var credits = new List<Credit>();
        foreach (var address in candidates)
        {
            var kind = await PayingKindAtAsync(address, cancellationToken).ConfigureAwait(false);
            if (kind is null && contract is not null)
                throw new WaxsealException($"{address} on {connection.Network} is not a Waxseal game that holds ETH.");
            if (kind is not null
                && await Credits.GetAsync(connection, address, cancellationToken).ConfigureAwait(false)
                    is { IsZero: false } owed)
                credits.Add(new Credit(kind.Name, address, owed));
        }

        return credits;
    }

    /// <summary>Collects what <see cref="GetCreditsAsync"/> finds, to the player or to another address.</summary>
    /// <returns>What was paid.</returns>
    public async Task<IReadOnlyList<Credit>> WithdrawAsync(
        Address? to = null, Address? contract = null, CancellationToken cancellationToken = default)
    {
        var paid = new List<Credit>();
        foreach (var credit in await GetCreditsAsync(contract, cancellationToken).ConfigureAwait(false))
        {
            var amount = await Credits
                .WithdrawAsync(connection, credit.Contract, to, cancellationToken)
                .ConfigureAwait(false);
            paid.Add(credit with { Amount = amount });
        }

        return paid;
    }

    private async Task<ResumedGame?> ResumeOneAsync(
        OpenGame listed, Strategy fallback, IProgress<GameProgress>? progress, CancellationToken cancellationToken)
    {
        var game = listed;
        try
        {
            game = await _ledger.ResolveAsync(listed, cancellationToken).ConfigureAwait(false);
            if (game is null)
                return null;

            var strategy = game.Plan is null ? fallback : Strategy.Parse(game.Plan);
            var result = await GameKinds
                .Named(game.Kind)
                .ResumeAsync(connection, game, strategy, progress, cancellationToken)
                .ConfigureAwait(false);
            return new ResumedGame(game.Kind, game.Id, result);
        }
        catch (WaxsealException error) when (connection.Chain.IsLocal && GameLedger.IsMissing(error))
        {
            connection.Logger.LogWarning("The chain was rolled back to before {Game}, so it is dropped.", game);
            await _ledger.RemoveAsync(game!).ConfigureAwait(false);
            return null;
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            return new ResumedGame(listed.Kind, game?.Id, null, error);
        }
    }

    private async Task<IReadOnlyList<Address>> KnownContractsAsync(CancellationToken cancellationToken)
    {
        var recorded = connection.Contracts.ReadRecord()?.Contracts
            .Where(each => GameKinds.All.Any(kind => kind.PayingContract == each.Key))
            .Select(each => each.Value.Address);
        return [.. (await _ledger.ListContractsAsync(cancellationToken).ConfigureAwait(false)).Union(recorded ?? [])];
    }

    private async Task<IGameKind?> PayingKindAtAsync(Address address, CancellationToken cancellationToken)
    {
        var code = await connection.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false);
        return GameKinds.All.FirstOrDefault(kind =>
            kind.PayingContract is { } name && ContractArtifact.Of(name).Matches(code));
    }
}
