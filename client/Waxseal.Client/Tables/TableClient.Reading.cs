using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

// Reading games. Views that are asked for at the same time share a request.
public abstract partial class TableClient
{
    internal const int PageSize = 1024;

    // Most lists want only the newest few.
    private const int FirstPageSize = 32;
    private const int MaxReadsOfAMissingSeat = 12;

    internal async Task<GameState> GetAsync(long id, long? block, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(id);
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        return await ReadAsync(contract.Address, id, block, cancellationToken).ConfigureAwait(false);
    }

    internal async Task<GameState[]> GetManyAsync(IReadOnlyList<long> ids, CancellationToken cancellationToken)
    {
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        return await Connection.QueryTogetherAsync(ids, id => ReadAsync(contract.Address, id, null, cancellationToken))
            .ConfigureAwait(false);
    }

    /// <summary>A game of the player's, in state that is at least as new as a head.</summary>
    internal async Task<GameState> GetOwnAsync(long id, BlockHeader head, CancellationToken cancellationToken)
    {
        var block = Connection.IsLocal ? (long?)null : head.Number;
        return RequireSeat(await GetAsync(id, block, cancellationToken).ConfigureAwait(false));
    }

    /// <summary>A node that lags may not show a stake yet, so a game that the vault lists is asked for again.</summary>
    internal async Task<GameState> GetOwnAsync(long id, CancellationToken cancellationToken)
    {
        var backoff = Connection.NewBackoff();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return RequireSeat(await GetAsync(id, cancellationToken).ConfigureAwait(false));
            }
            catch (WaxsealException error) when (attempt < MaxReadsOfAMissingSeat && Kind.IsMissing(error))
            {
                var listing = new OpenGame(Kind.Name, _contract!.Address, id);
                if (await Ledger.FindAsync(listing, cancellationToken).ConfigureAwait(false) is null)
                    throw;
            }

            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>The game as of the newest confirmed block; null if it did not exist yet.</summary>
    internal async Task<GameState?> GetConfirmedAsync(GameState latest, CancellationToken cancellationToken)
    {
        if (Connection.Confirmations == 1)
            return latest;

        try
        {
            var block = await Connection.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
            return await GetAsync(latest.Id, block, cancellationToken).ConfigureAwait(false);
        }
        catch (ContractRefusedException)
        {
            return null;
        }
    }

    /// <summary>The unfinished games in which the player sits or is awaited, from the contract's state.</summary>
    internal async Task<IReadOnlyList<GameState>> FindOpenAsync(CancellationToken cancellationToken)
    {
        var contract = (await LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        var (first, count) = await CountAsync(contract, cancellationToken).ConfigureAwait(false);
        return count == 0
            ? []
            : await FindOpenAsync(contract, first, first + count, cancellationToken).ConfigureAwait(false);
    }

    private protected virtual Task<IReadOnlyList<GameState>> FindOpenAsync(
        Address contract, long first, long end, CancellationToken cancellationToken) =>
        new OpenGameScan(this, contract).RunAsync(first, end, cancellationToken);

    private protected abstract Task<GameState> ReadAsync(
        Address contract, long id, long? block, CancellationToken cancellationToken);

    private protected abstract Task<(long FirstId, long Count)> CountAsync(
        Address contract, CancellationToken cancellationToken);

    private GameState RequireSeat(GameState game) => game.SeatOf(Connection.Player) is null
        ? throw new NotAPlayerException($"{Connection.Player} is not a player of {game.Kind} {game.Id}.")
        : game;

    /// <summary>Makes an attempt now and at each new head, until it succeeds or a transaction's time is up.</summary>
    private async Task UntilConfirmedAsync(
        Func<Task<bool>> attempt, string failure, CancellationToken cancellationToken)
    {
        var chain = Connection;
        using var timeout = new CancellationTokenSource(chain.Options.TransactionTimeout, chain.TimeProvider);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        for (BlockHeader? head = null; !await attempt().ConfigureAwait(false);)
        {
            try
            {
                head = await chain.WaitForHeadAsync(head, chain.OutageTimeout, either.Token).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
            {
                throw new WaxsealException(failure);
            }
        }
    }
}
