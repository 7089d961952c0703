using System.Numerics;
using System.Runtime.CompilerServices;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

// Matches and records.
public sealed partial class ArcadeClient
{
    /// <summary>This many take 17 requests on any node. A log search may take thousands, or be refused.</summary>
    internal int MaxMatchesToScan { get; init; } = 4_096;

    /// <summary>A match with its pieces, as of the latest block.</summary>
    public async Task<ArcadeMatch> GetMatchAsync(long id, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(id);
        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        return await ReadMatchAsync(arcade, id, block: null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The unsettled matches in which a player sits, oldest first.</summary>
    public async Task<IReadOnlyList<ArcadeMatch>> GetOpenMatchesAsync(
        Address player, CancellationToken cancellationToken = default)
    {
        var open = await AskAsync<OpenMatchesOfFunction, OpenMatchesOfOutputDTO>(
            new() { Player = player }, cancellationToken).ConfigureAwait(false);
        return await ReadMatchesAsync(open.MatchIds.Select(id => (long)id).Order(), cancellationToken)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Every match that a piece has been in, whoever owned it, newest first.</summary>
    public IAsyncEnumerable<ArcadeMatch> GetPieceHistoryAsync(
        Piece piece, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        return ReadHistoryAsync(
            [piece.Collection, piece.TokenId],
            match => match.CreatorPiece == piece || match.OpponentPiece == piece,
            cancellationToken);
    }

    /// <summary>Every match that a player has been in, newest first.</summary>
    public IAsyncEnumerable<ArcadeMatch> GetPlayerHistoryAsync(
        Address player, CancellationToken cancellationToken = default) =>
        ReadHistoryAsync([null, null, player], match => HasDeposited(match, player), cancellationToken);

    /// <summary>A piece's wins, losses and ties. One that has never played has none.</summary>
    public async Task<PieceRecord> GetRecordAsync(Piece piece, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        var record = await AskAsync<RecordOfFunction, RecordOfOutputDTO>(
            new() { Collection = piece.Collection, TokenId = piece.TokenId }, cancellationToken).ConfigureAwait(false);
        return new PieceRecord((long)record.Wins, (long)record.Losses, (long)record.Ties, (long)record.Resets);
    }

    /// <summary>Clears the record of the player's piece. The reset is counted, and the history stays.</summary>
    public async Task ResetRecordAsync(Piece piece, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        await RequireInHandAsync(piece, cancellationToken).ConfigureAwait(false);
        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        var reset = new ResetRecordFunction { Collection = piece.Collection, TokenId = piece.TokenId };
        await SendAsync(arcade, reset, cancellationToken).ConfigureAwait(false);
    }

    private static Piece? PieceOf(ArcadeMatch match, Address player) =>
        match.State.Creator.Player == player ? match.CreatorPiece : match.OpponentPiece;

    // The house has a seat, but no piece.
    private static bool HasDeposited(ArcadeMatch match, Address player) =>
        match.State.SeatOf(player) is not null && PieceOf(match, player) is not null;

    private async IAsyncEnumerable<ArcadeMatch> ReadHistoryAsync(
        object?[] escrowTopics,
        Func<ArcadeMatch, bool> wanted,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var count = await CountMatchesAsync(cancellationToken).ConfigureAwait(false);
        var escrows = await TrySearchAsync<PieceEscrowedEventDTO>(count, escrowTopics, cancellationToken)
            .ConfigureAwait(false);
        var ids = escrows?.Select(escrow => (long)escrow.MatchId).OrderDescending()
            ?? Paging.Upwards(0, count - 1).Select(back => count - back);
        await foreach (var match in ReadMatchesAsync(ids, cancellationToken).Where(wanted).ConfigureAwait(false))
            yield return match;
    }

    /// <summary>The arcade's events; null where its state is quicker to read, or the node lacks some of them.</summary>
    private async Task<List<TEvent>?> TrySearchAsync<TEvent>(
        long matchCount, object?[] topics, CancellationToken cancellationToken)
        where TEvent : Nethereum.ABI.FunctionEncoding.Attributes.IEventDTO, new()
    {
        var arcade = await LocateAsync(cancellationToken).ConfigureAwait(false);
        if (matchCount <= MaxMatchesToScan
            || await Connection.Logs.FirstKeptBlockAsync(arcade.Block, cancellationToken).ConfigureAwait(false)
            > arcade.Block)
            return null;

        try
        {
            return await Connection.Logs.ReadAsync<TEvent>(arcade, topics, cancellationToken)
                .Select(log => log.Event).ToListAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException)
        {
            return null;
        }
    }

    private async Task<long> CountMatchesAsync(CancellationToken cancellationToken) =>
        (long)await AskAsync<MatchCountFunction, BigInteger>(new(), cancellationToken).ConfigureAwait(false);
}
