using System.ComponentModel;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

// Sends a stake, and finds the id of its game.
public sealed partial class GameLedger
{
    // Ample for a live process to get from listing a game to signing its stake.
    private static readonly TimeSpan TicketLifetime = TimeSpan.FromHours(1);

    private DateTimeOffset Now => _connection.Chain.Clock.GetUtcNow();

    /// <summary>What <see cref="TakeOverAsync"/> knows a stake by.</summary>
    public static string IntentOf(TransactionRequest stake) =>
        stake.Intent ?? $"{Keccak256.Hash(stake.Data)}/{stake.Value}";

    /// <summary>Whether the stake is new enough that a reorganisation could have put it back in the pool.</summary>
    internal bool IsRecent(OpenGame game) => Now - game.Since <= TicketLifetime;

    /// <summary>
    /// Lists the game, sends the call that stakes on it, and returns it with its id. Its lock stays with the current
    /// <see cref="GameLease"/>, if there is one.
    /// </summary>
    public async Task<OpenGame> EnterAsync(
        OpenGame game, TransactionRequest stake, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        ArgumentNullException.ThrowIfNull(stake);
        _ = KindOf(game);
        _connection.Chain.RequireWritable();
        game = game with { Id = null, Since = Now, Intent = IntentOf(stake) };
        using var lease = GameLease.Begin();
        await lease.HoldAsync(_connection, game, cancellationToken).ConfigureAwait(false);
        await Played.TryAddAsync(game.Contract, game.Kind, cancellationToken).ConfigureAwait(false);
        await Folder.TryAddAsync(NameOf(game), game, cancellationToken).ConfigureAwait(false);
        try
        {
            var receipt = await _connection
                .SendAsync(stake with { Key = KeyOf(game), Intent = null }, cancellationToken)
                .ConfigureAwait(false);
            game = await NumberAsync(Delivered(game, lease), receipt).ConfigureAwait(false);
            lease.PassOutward();
            return game;
        }
        catch (Exception error) when (error is not VaultException)
        {
            if (!await IsStakeSignedAsync(game, CancellationToken.None).ConfigureAwait(false))
                await RemoveAsync(game).ConfigureAwait(false);
            else if (error is OperationCanceledException cancelled)
                throw new StakeInterruptedException(game, cancelled);
            throw;
        }
    }

    /// <summary>
    /// The game of an earlier run that asked for the same and did not finish, so that this run need not stake again.
    /// That is one whose stake was left unconfirmed or, inside a <see cref="GameLease"/>, one left in mid-play.
    /// </summary>
    /// <param name="wanted">The kind, contract, plan and intent of this run.</param>
    /// <param name="isPlayable">Whether a game with an id can still be played.</param>
    /// <param name="cancellationToken">Stops the wait for an unconfirmed stake.</param>
    public async Task<OpenGame?> TakeOverAsync(
        OpenGame wanted, Func<OpenGame, Task<bool>> isPlayable, CancellationToken cancellationToken = default)
    {
        foreach (var listed in await ListRepeatsAsync(wanted, cancellationToken).ConfigureAwait(false))
        {
            using var lease = GameLease.Begin();
            if (!await lease.TryHoldAsync(_connection, listed, cancellationToken).ConfigureAwait(false)
                || (listed.Id is not null && !await isPlayable(listed).ConfigureAwait(false))
                || await ResolveAsync(Delivered(listed, lease), cancellationToken).ConfigureAwait(false)
                    is not { } game)
                continue;

            _connection.Logger.LogWarning(
                "An earlier run staked on {Game}. Going on with it, not staking again.", game);
            lease.PassOutward();
            return game;
        }

        return null;
    }

    /// <summary>Whether a game that has no id may yet get one. It asks the vault alone.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Task<bool> IsStakeSignedAsync(OpenGame game, CancellationToken cancellationToken = default) =>
        _connection.HasSentAsync(KeyOf(game), cancellationToken);

    /// <summary>Whether a stake in this contract is signed, and may have a seat before the ledger has its id.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public async Task<bool> IsEnteringAsync(Address contract, CancellationToken cancellationToken = default)
    {
        foreach (var game in await ListAsync(cancellationToken).ConfigureAwait(false))
        {
            if (game.Id is null && game.Contract == contract
                && await IsStakeSignedAsync(game, cancellationToken).ConfigureAwait(false))
                return true;
        }

        return false;
    }

    /// <summary>The game with its id, seeing an interrupted stake through; null if nothing was staked.</summary>
    public async Task<OpenGame?> ResolveAsync(OpenGame game, CancellationToken cancellationToken = default)
    {
        if (game.Id is not null)
            return game;
        if (await _connection.FindSentAsync(KeyOf(game), cancellationToken).ConfigureAwait(false) is { } receipt)
            return await NumberAsync(game, receipt).ConfigureAwait(false);
        if (!IsRecent(game))
            await RemoveAsync(game).ConfigureAwait(false);
        return null;
    }

    /// <summary>
    /// Finds the id that a game has now, and lists it under that. Ids go by the order of transactions, which a
    /// reorganisation can change.
    /// </summary>
    /// <returns>The listing, changed or not; null if the chain does not show the stake.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public async Task<OpenGame?> RenumberAsync(OpenGame game, CancellationToken cancellationToken = default)
    {
        // The new id may be that of another of the player's games, which has then moved too.
        var moves = new List<(OpenGame Old, OpenGame New)>();
        for (var next = game; next is not null && !moves.Exists(move => move.Old.Ticket == next.Ticket);)
        {
            if (await FindIdAsync(next, cancellationToken).ConfigureAwait(false) is not { } id)
                break;
            moves.Add((next, next with { Id = id }));
            next = await FindAsync(moves[^1].New, cancellationToken).ConfigureAwait(false);
        }

        foreach (var (old, moved) in Enumerable.Reverse(moves).Where(move => move.Old.Id != move.New.Id))
        {
            var isListed = (await FindAsync(old, cancellationToken).ConfigureAwait(false))?.Ticket == old.Ticket;
            await SaveAsync(moved, isListed ? old : null).ConfigureAwait(false);
            if (isListed)
                _connection.Logger.LogWarning("The chain was reorganised, and {Old} is now {New}.", old, moved);
        }

        return moves.Count > 0 ? moves[0].New : null;
    }

    /// <summary>
    /// Lists a game under its id, if the vault has it under none or an earlier one, as a crash or a full disk can leave
    /// it. It sends nothing, and leaves the player's other stakes as they are.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public async Task RelistAsync(OpenGame game, CancellationToken cancellationToken = default)
    {
        if (await FindAsync(game, cancellationToken).ConfigureAwait(false) is not null)
            return;

        var listings = await ListAsync(cancellationToken).ConfigureAwait(false);
        foreach (var listed in listings.Where(each => (each.Kind, each.Contract) == (game.Kind, game.Contract)))
        {
            if (listed.StakeHash is not null)
            {
                if (await FindIdAsync(listed, cancellationToken).ConfigureAwait(false) == game.Id)
                    await RenumberAsync(listed, cancellationToken).ConfigureAwait(false);
            }
            else if (await _connection.IsNonceUsedAsync(KeyOf(listed), cancellationToken).ConfigureAwait(false)
                && await _connection.FindSentAsync(KeyOf(listed), cancellationToken).ConfigureAwait(false) is { } mined
                && KindOf(game).IdOf(_connection, game.Contract, mined) == game.Id)
            {
                await NumberAsync(listed, mined).ConfigureAwait(false);
            }
        }
    }

    private static string KeyOf(OpenGame game) => $"enter/{game.Ticket}";

    // A caller who wanted only an id has all that they asked for, and may well ask for a second game like it.
    private static OpenGame Delivered(OpenGame game, GameLease lease) =>
        lease.IsNested ? game : game with { Intent = null };

    private async Task<IEnumerable<OpenGame>> ListRepeatsAsync(OpenGame wanted, CancellationToken cancellationToken)
    {
        var isToBePlayed = GameLease.Current is not null;
        return (await ListAsync(cancellationToken).ConfigureAwait(false))
            .Where(game => (game.Kind, game.Contract, game.Intent) == (wanted.Kind, wanted.Contract, wanted.Intent))
            .Where(game => game.Id is null || (isToBePlayed && game.Plan == wanted.Plan));
    }

    private async Task<long?> FindIdAsync(OpenGame game, CancellationToken cancellationToken)
    {
        var kind = KindOf(game);
        if (game.StakeHash is { } hash)
        {
            var receipt = await _connection.Node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false);
            return receipt is null || receipt.Status?.Value == 0
                ? null
                : kind.IdOf(_connection, game.Contract, receipt);
        }

        // Without its transaction, it is taken to be the nearest game of the player's that nothing else lists.
        var seats = await kind.FindGameIdsAsync(_connection, game.Contract, cancellationToken).ConfigureAwait(false);
        foreach (var id in seats.OrderBy(id => Math.Abs(id - game.Id!.Value)))
        {
            if (id == game.Id
                || await FindAsync(game with { Id = id }, cancellationToken).ConfigureAwait(false) is null)
                return id;
        }

        return null;
    }

    private async Task<OpenGame> NumberAsync(OpenGame game, TransactionReceipt receipt)
    {
        var numbered = game with
        {
            Id = KindOf(game).IdOf(_connection, game.Contract, receipt),
            StakeHash = receipt.Hash(),
        };
        await VacateAsync(numbered).ConfigureAwait(false);
        if (await SaveAsync(numbered, game).ConfigureAwait(false))
            await _connection.ForgetSentAsync(KeyOf(game), CancellationToken.None).ConfigureAwait(false);
        return numbered;
    }

    // A listing that has the new game's id is of a game that a reorganisation has moved.
    private async Task VacateAsync(OpenGame game)
    {
        var retries = new StepRetryPolicy(_connection, KindOf(game), game.Id);
        try
        {
            if (await FindAsync(game).ConfigureAwait(false) is { StakeHash: not null } other
                && other.Ticket != game.Ticket
                && (await retries.RunAsync(() => RenumberAsync(other)).ConfigureAwait(false))?.Id == game.Id)
                _connection.Logger.LogWarning("Two stakes are both {Game}. The later one's plan is kept.", game);
        }
        catch (VaultException error)
        {
            _connection.Logger.LogDebug("{Cause} No other listing of {Game} was looked for.", error.Message, game);
        }
    }
}
