using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;
using Erc721 = Waxseal.Contracts.GamePiece.ContractDefinition;

namespace Waxseal.Client.Arcade;

// Getting pieces of any collection into the arcade and out again.
public sealed partial class ArcadeClient
{
    /// <summary>The pieces that their collections would not return to a player, and that await retrieval.</summary>
    public async Task<IReadOnlyList<Piece>> GetUnreturnedPiecesAsync(
        Address player, CancellationToken cancellationToken = default)
    {
        var count = await CountMatchesAsync(cancellationToken).ConfigureAwait(false);
        var kept = await TrySearchAsync<PieceKeptEventDTO>(count, [null, null, player], cancellationToken)
            .ConfigureAwait(false);
        var candidates = kept?.ToAsyncEnumerable().Select(log => new Piece(Address.Parse(log.Collection), log.TokenId))
            ?? ReadMatchesAsync(Paging.Upwards(1, count), cancellationToken)
                .Where(match => HasDeposited(match, player))
                .Select(match => PieceOf(match, player)!);
        var pieces = await candidates.Distinct().ToListAsync(cancellationToken).ConfigureAwait(false);

        var custodies = await Connection
            .QueryManyAsync<CustodyOfFunction, CustodyOfOutputDTO>(
                await GetContractAsync(cancellationToken).ConfigureAwait(false),
                pieces.Select(each => new CustodyOfFunction { Collection = each.Collection, TokenId = each.TokenId }),
                cancellationToken)
            .ConfigureAwait(false);
        var held = custodies.Where(each => !player.IsZero && player == each.Depositor)
            .Select(each => (long)each.MatchId);
        return await ReadMatchesAsync(held, cancellationToken)
            .Where(match => match.State.Phase == GamePhase.Finished)
            .Select(match => PieceOf(match, player)!)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Takes back the player's piece, first settling its match if that is decided or expired.</summary>
    /// <param name="piece">A piece that the arcade holds for the player.</param>
    /// <param name="to">Where it goes; by default, to the player.</param>
    /// <param name="cancellationToken">Stops waiting.</param>
    public async Task RetrieveAsync(Piece piece, Address? to = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        var (player, recipient) = (Connection.Player, to ?? Connection.Player);
        if (await FindHoldingMatchAsync(piece, player, cancellationToken).ConfigureAwait(false) is { } match
            && await TrySettleAsync(match.Id, cancellationToken).ConfigureAwait(false)
            && await FindHoldingMatchAsync(piece, player, cancellationToken).ConfigureAwait(false) is null)
        {
            // Settling has sent it to the player.
            var onward = new Erc721.SafeTransferFromFunction { From = player, To = recipient, TokenId = piece.TokenId };
            if (recipient != player)
                await SendAsync(piece.Collection, onward, cancellationToken).ConfigureAwait(false);
            return;
        }

        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        var retrieve = new RetrieveFunction { Collection = piece.Collection, TokenId = piece.TokenId, To = recipient };
        await SendAsync(arcade, retrieve, cancellationToken).ConfigureAwait(false);
    }

    private protected override async Task<BigInteger> CollectOwedAsync(
        GameState game, CancellationToken cancellationToken)
    {
        var player = Connection.Player;
        var piece = PieceOf(await GetFinishedMatchAsync(game.Id, cancellationToken).ConfigureAwait(false), player)!;
        try
        {
            if ((await FindHoldingMatchAsync(piece, player, cancellationToken).ConfigureAwait(false))?.Id == game.Id)
                await RetrieveAsync(piece, to: null, cancellationToken).ConfigureAwait(false);
        }
        catch (ContractRefusedException revert) when (revert.ErrorName == "NotDepositor")
        {
            // A node that lags showed the piece in escrow, and it is back already.
        }
        catch (Exception error) when (error is ContractRefusedException or NodeRefusedException)
        {
            Connection.Logger.LogWarning(
                new PieceInEscrowException(game.Id, isMatchOver: true),
                "The collection would not return {Piece}. The arcade keeps it for you to retrieve.",
                piece);
        }

        return BigInteger.Zero;
    }

    /// <summary>The piece's owner, by its collection's word.</summary>
    public async Task<Address> GetOwnerAsync(Piece piece, CancellationToken cancellationToken = default)
    {
        try
        {
            return Address.Parse(await Connection
                .QueryAsync<Erc721.OwnerOfFunction, string>(
                    piece.Collection, new() { TokenId = piece.TokenId }, cancellationToken)
                .ConfigureAwait(false));
        }
        catch (ContractRefusedException revert) when (revert.ErrorName is null)
        {
            throw new WaxsealException($"There is no {piece}: it is not minted, or that is no ERC-721 collection.");
        }
    }

    /// <summary>Reads a match that is known to be over, waiting out a node that has yet to show it so.</summary>
    private async Task<ArcadeMatch> GetFinishedMatchAsync(long id, CancellationToken cancellationToken)
    {
        var (chain, started) = (Connection, Connection.TimeProvider.GetTimestamp());
        for (var backoff = chain.NewBackoff(); ;)
        {
            var match = await GetMatchAsync(id, cancellationToken).ConfigureAwait(false);
            if (match.State.Phase == GamePhase.Finished)
                return match;
            if (chain.TimeProvider.GetElapsedTime(started) > chain.OutageTimeout)
                throw new WaxsealException($"The node no longer shows arcade match {id} as over.");

            // The block is one that the follower has seen, so there may be no next head to wait for.
            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task PrepareToEscrowAsync(Piece piece, CancellationToken cancellationToken)
    {
        await RequireInHandAsync(piece, cancellationToken).ConfigureAwait(false);
        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        var mayMoveAll = await Connection
            .QueryAsync<Erc721.IsApprovedForAllFunction, bool>(
                piece.Collection, new() { Holder = Connection.Player, Operator = arcade }, cancellationToken)
            .ConfigureAwait(false);
        if (mayMoveAll)
            return;

        var approved = await Connection
            .QueryAsync<Erc721.GetApprovedFunction, string>(
                piece.Collection, new() { TokenId = piece.TokenId }, cancellationToken)
            .ConfigureAwait(false);
        if (arcade != approved)
        {
            var approve = new Erc721.ApproveFunction { To = arcade, TokenId = piece.TokenId };
            await SendAsync(piece.Collection, approve, cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task RequireInHandAsync(Piece piece, CancellationToken cancellationToken)
    {
        var owner = await GetOwnerAsync(piece, cancellationToken).ConfigureAwait(false);
        if (owner == Connection.Player)
            return;

        var match = await FindHoldingMatchAsync(piece, Connection.Player, cancellationToken).ConfigureAwait(false);
        throw match is null
            ? new WaxsealException($"Piece {piece.TokenId} of {piece.Collection} is not yours: {owner} has it.")
            : new PieceInEscrowException(match.Id, match.Phase == GamePhase.Finished);
    }

    /// <summary>The match for which the arcade holds a player's piece; null if it does not hold it for them.</summary>
    private async Task<GameState?> FindHoldingMatchAsync(
        Piece piece, Address player, CancellationToken cancellationToken)
    {
        var custody = await AskAsync<CustodyOfFunction, CustodyOfOutputDTO>(
            new() { Collection = piece.Collection, TokenId = piece.TokenId }, cancellationToken).ConfigureAwait(false);
        return !player.IsZero && player == custody.Depositor
            ? await GetAsync((long)custody.MatchId, cancellationToken).ConfigureAwait(false)
            : null;
    }

    private async Task<bool> TrySettleAsync(long id, CancellationToken cancellationToken)
    {
        var game = await GetToSettleAsync(id, cancellationToken).ConfigureAwait(false);
        var now = await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var isDue = game.Phase == GamePhase.Decided || now > game.Deadline;
        if (isDue)
            await SettleAsync(id, cancellationToken).ConfigureAwait(false);
        return isDue;
    }
}
