using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

// The calls of a game that is under way.
public abstract partial class TableClient
{
    internal StepRetryPolicy NewRetryPolicy(long id) => new(Connection, Kind, id);

    internal async Task CommitAsync(GameState game, Move move, CancellationToken cancellationToken)
    {
        var commitment = await Secrets.SealAsync(game, move, cancellationToken).ConfigureAwait(false);
        var call = CommitCall(game, commitment) with { Deadline = game.Deadline, IsUrgent = game.Turn > 1 };
        await SendStepAsync(game, "commit", call, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="TryRevealAsync(GameState, SealedMove, CancellationToken)"/>
    internal async Task<bool> TryRevealAsync(GameState game, CancellationToken cancellationToken)
    {
        var secret = await Secrets.OpenAsync(game, cancellationToken).ConfigureAwait(false);
        return await TryRevealAsync(game, secret, cancellationToken).ConfigureAwait(false);
    }

    /// <returns>
    /// False, having shown nothing to the node, while a reorganisation could let the opponent choose again.
    /// </returns>
    internal async Task<bool> TryRevealAsync(GameState game, SealedMove secret, CancellationToken cancellationToken)
    {
        var confirmed = await GetConfirmedAsync(game, cancellationToken).ConfigureAwait(false);
        if (confirmed is not { Phase: GamePhase.Revealing } || Commitments(confirmed) != Commitments(game))
            return false;

        var call = RevealCall(game, secret) with { Deadline = game.Deadline, IsUrgent = true };
        await SendStepAsync(game, "reveal", call, cancellationToken).ConfigureAwait(false);
        return true;

        static (int, Hash32, Hash32?) Commitments(GameState state) =>
            (state.Turn, state.Creator.Commitment, state.Opponent?.Commitment);
    }

    internal Task<TransactionReceipt> SettleAsync(GameState game, CancellationToken cancellationToken) =>
        SendStepAsync(game, "settle", SettleCall(game) with { IsUrgent = true }, cancellationToken);

    /// <summary>Lets a kind of game take its own step in a round of the play loop.</summary>
    /// <returns>Null to leave the round to the loop; otherwise whether the chain changed.</returns>
    internal virtual Task<bool?> TryActAsync(GameState game, CancellationToken cancellationToken) =>
        Task.FromResult<bool?>(null);

    /// <summary>How long a failure is worth retrying, if the game has a deadline that its state omits.</summary>
    internal virtual TimeSpan? TimeAtRisk(GameState game) => null;

    /// <summary>Collects whatever a finished game left undelivered.</summary>
    /// <returns>The wei that is still owed.</returns>
    private protected virtual Task<BigInteger> CollectOwedAsync(GameState game, CancellationToken cancellationToken) =>
        Credits.CollectAsync(Connection, game.Contract, cancellationToken);

    private protected virtual Task<GameState> GetToSettleAsync(long id, CancellationToken cancellationToken) =>
        GetAsync(id, cancellationToken);

    private protected abstract Hash32 CommitmentOf(GameState game, SealedMove move);

    private protected abstract TransactionRequest CommitCall(GameState game, Hash32 commitment);

    private protected abstract TransactionRequest RevealCall(GameState game, SealedMove move);

    private protected abstract TransactionRequest SettleCall(GameState game);

    private protected abstract TransactionRequest CancelCall(GameState game);

    private protected Task<TransactionReceipt> SendStepAsync(
        GameState game, string step, TransactionRequest call, CancellationToken cancellationToken)
    {
        var key = $"{game.Contract}/{game.Id}/{game.Turn}/{step}";
        return Connection.SendAsync(WithHeadroom(call) with { Key = key, ForgetWhenDone = true }, cancellationToken);
    }

    // The same call costs more if the opponent's lands first, as it may then be the one that ends the game.
    private static TransactionRequest WithHeadroom(TransactionRequest call) => call with
    {
        ExtraGas = Math.Max(call.ExtraGas, GasReserve.PayoutGas),
        ExtraState = call.ExtraState == default ? GasReserve.Ending : call.ExtraState,
    };

    /// <summary>Reads a game that a call has ended, waiting out a node that has yet to show it so.</summary>
    private async Task<GameState> CloseAsync(long id, CancellationToken cancellationToken)
    {
        GameState? game = null;
        await UntilConfirmedAsync(
            async () =>
                (game = await GetAsync(id, cancellationToken).ConfigureAwait(false)).Phase == GamePhase.Finished,
            $"The node does not show {Kind.Name} {id} as over.",
            cancellationToken).ConfigureAwait(false);
        await Ledger.RemoveAsync(Listing(game!)).ConfigureAwait(false);
        return game!;
    }
}
