using System.Runtime.CompilerServices;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

// Reads matches from the contract's views.
public sealed partial class ArcadeClient
{
    private async IAsyncEnumerable<ArcadeMatch> ReadMatchesAsync(
        IEnumerable<long> ids, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);
        foreach (var page in ids.Pages())
        {
            var matches = await Connection
                .QueryTogetherAsync(page, id => ReadMatchAsync(arcade, id, null, cancellationToken))
                .ConfigureAwait(false);
            foreach (var match in matches)
                yield return match;
        }
    }

    private async Task<ArcadeMatch> ReadMatchAsync(
        Address arcade, long id, long? block, CancellationToken cancellationToken)
    {
        var view = await Connection
            .QueryAsync<MatchOfFunction, MatchOfOutputDTO>(arcade, new() { MatchId = id }, block, cancellationToken)
            .ConfigureAwait(false);
        return await _house.WithVerdictAsync(ToMatch(arcade, id, view.ReturnValue1), block, cancellationToken)
            .ConfigureAwait(false);
    }

    private ArcadeMatch ToMatch(Address arcade, long id, MatchView view)
    {
        var invited = Address.Parse(view.Invited);
        var game = GameState.FromTable(Kind.Name, arcade, id, view.Table, stake: 0) with
        {
            Invited = invited.IsZero ? (Address?)null : invited,
        };
        var againstHouse = view.HouseBlock != 0;
        return new ArcadeMatch(
            game,
            new Piece(Address.Parse(view.PieceA.Collection), view.PieceA.TokenId),
            againstHouse || game.Opponent is null
                ? null
                : new Piece(Address.Parse(view.PieceB.Collection), view.PieceB.TokenId),
            againstHouse ? (long)view.HouseBlock : null);
    }
}
