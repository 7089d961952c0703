using System.Runtime.CompilerServices;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

// Matches and records.
public sealed partial class ArcadeClient
{
    /// <summary>A match with its pieces, as of the latest block.</summary>
    public async Task<ArcadeMatch> GetMatchAsync(long id, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(id);
        var arcade = await ArcadeAsync(cancellationToken).ConfigureAwait(false);
        return await ReadMatchAsync(arcade, id, block: null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The unsettled matches in which a player sits, oldest first.</summary>
    public async Task<IReadOnlyList<ArcadeMatch>> GetOpenMatchesAsync(
        Address player, CancellationToken cancellationToken = default)
    {
        var open = await AskAsync<OpenMatchesOfFunction, OpenMatchesOfOutputDTO>(
            new() { Player = player }, cancellationToken).ConfigureAwait(false);
        var matches = new List<ArcadeMatch>();
        foreach (var id in open.MatchIds.Order())
            matches.Add(await GetMatchAsync((long)id, cancellationToken).ConfigureAwait(false));
        return matches;
    }

    /// <summary>Every match that a piece has been in, whoever owned it, newest first.</summary>
    public IAsyncEnumerable<ArcadeMatch> GetPieceHistoryAsync(
        Piece piece, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        return ReadHistoryAsync([piece.Collection, piece.TokenId], cancellationToken);
    }

    /// <summary>Every match that a player has been in, newest first.</summary>
    public IAsyncEnumerable<ArcadeMatch> GetPlayerHistoryAsync(
        Address player, CancellationToken cancellationToken = default) =>
        ReadHistoryAsync([null, null, player], cancellationToken);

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
        var arcade = await ArcadeAsync(cancellationToken).ConfigureAwait(false);
        var reset = new ResetRecordFunction { Collection = piece.Collection, TokenId = piece.TokenId };
        await SendAsync(arcade, reset, cancellationToken).ConfigureAwait(false);
    }

    private static Piece? PieceOf(ArcadeMatch match, Address player) =>
        match.State.Creator.Player == player ? match.CreatorPiece : match.OpponentPiece;

    private async IAsyncEnumerable<ArcadeMatch> ReadHistoryAsync(
        object?[] escrowTopics, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var arcade = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var escrows = Connection.Logs.ReadAsync<PieceEscrowedEventDTO>(arcade, escrowTopics, cancellationToken);
        await foreach (var id in escrows.Select(log => (long)log.Event.MatchId).OrderDescending().ConfigureAwait(false))
            yield return await GetMatchAsync(id, cancellationToken).ConfigureAwait(false);
    }

    private async Task<ArcadeMatch> ReadMatchAsync(
        Address arcade, long id, long? block, CancellationToken cancellationToken)
    {
        var view = (await Connection
            .QueryAsync<MatchOfFunction, MatchOfOutputDTO>(arcade, new() { MatchId = id }, cancellationToken, block)
            .ConfigureAwait(false)).ReturnValue1;
        var invited = Address.Parse(view.Invited);
        var game = GameState.FromTable(Kind.Name, arcade, id, view.Table, stake: 0) with
        {
            Invited = invited.IsZero ? (Address?)null : invited,
        };
        var againstHouse = view.HouseBlock != 0;
        if (againstHouse && game.Phase == GamePhase.Revealing)
            game = await WithHouseVerdictAsync(game, block, cancellationToken).ConfigureAwait(false);

        return new ArcadeMatch(
            game,
            new Piece(Address.Parse(view.PieceA.Collection), view.PieceA.TokenId),
            againstHouse || game.Opponent is null
                ? null
                : new Piece(Address.Parse(view.PieceB.Collection), view.PieceB.TokenId),
            againstHouse ? (long)view.HouseBlock : null);
    }
}
