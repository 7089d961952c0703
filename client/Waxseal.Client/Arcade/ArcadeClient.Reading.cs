using System.Runtime.CompilerServices;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

// Matches out of the contract's views.
public sealed partial class ArcadeClient
{
    private async IAsyncEnumerable<ArcadeMatch> ReadMatchesAsync(
        IEnumerable<long> ids, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var arcade = await ArcadeAsync(cancellationToken).ConfigureAwait(false);
        foreach (var page in ids.Pages())
        {
            var views = await Connection
                .QueryManyAsync<MatchOfFunction, MatchOfOutputDTO>(arcade, QueriesFor(page), cancellationToken)
                .ConfigureAwait(false);
            var matches = await ToMatchesAsync(arcade, page, views, null, cancellationToken).ConfigureAwait(false);
            foreach (var match in matches)
                yield return match;
        }
    }

    private async Task<ArcadeMatch> ReadMatchAsync(
        Address arcade, long id, long? block, CancellationToken cancellationToken)
    {
        var view = await Connection
            .QueryAsync<MatchOfFunction, MatchOfOutputDTO>(arcade, new() { MatchId = id }, cancellationToken, block)
            .ConfigureAwait(false);
        return (await ToMatchesAsync(arcade, [id], [view], block, cancellationToken).ConfigureAwait(false))[0];
    }

    private static IEnumerable<MatchOfFunction> QueriesFor(IEnumerable<long> ids) =>
        ids.Select(id => new MatchOfFunction { MatchId = id });

    private async Task<ArcadeMatch[]> ToMatchesAsync(
        Address arcade,
        IReadOnlyList<long> ids,
        MatchOfOutputDTO[] views,
        long? block,
        CancellationToken cancellationToken)
    {
        ArcadeMatch[] matches = [.. ids.Zip(views, (id, view) => ToMatch(arcade, id, view.ReturnValue1))];
        foreach (var (place, match) in matches.Index())
        {
            if (match is { HouseBlock: not null, State.Phase: GamePhase.Revealing })
            {
                matches[place] = match with
                {
                    State = await WithHouseVerdictAsync(match.State, block, cancellationToken).ConfigureAwait(false),
                };
            }
        }

        return matches;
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
