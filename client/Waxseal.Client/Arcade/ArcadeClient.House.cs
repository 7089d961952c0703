using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;

namespace Waxseal.Client.Arcade;

// Matches against the house.
public sealed partial class ArcadeClient
{
    // How far back BLOCKHASH reaches.
    private const int HouseWindow = 256;

    /// <summary>Plays one match against the house, to its end. On a local chain it mines the blocks needed.</summary>
    /// <param name="piece">The player's piece. The arcade is approved to move it, if it is not already.</param>
    /// <param name="move">The player's move, which is public at once.</param>
    /// <param name="progress">Told of the match each time that it is read.</param>
    /// <param name="cancellationToken">Stops waiting. A match not resumed within 256 blocks is lost.</param>
    public Task<GameResult> PlayHouseAsync(
        Piece piece,
        Strategy move,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        EnterAndPlayAsync(() => ChallengeHouseAsync(piece, move, cancellationToken), move, progress, cancellationToken);

    internal static bool IsAgainstHouse(GameState game) => game.Contract.Equals(game.Opponent?.Player);

    internal async Task<long> ChallengeHouseAsync(Piece piece, Strategy strategy, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(piece);
        // The move is sent with the piece, so the strategy is shown a match that has yet to be numbered.
        var unplayed = new GameState
        {
            Kind = Kind.Name,
            Contract = await ArcadeAsync(cancellationToken).ConfigureAwait(false),
            Id = 0,
            Phase = GamePhase.Committing,
            Creator = new Seat(Connection.Player, Score: 0, HasCommitted: false, Move: null),
        };
        var now = await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var move = await strategy.ChooseAsync(new GameProgress(unplayed, Connection.Player, now), cancellationToken)
            .ConfigureAwait(false);

        var play = new PlayHouseFunction { Collection = piece.Collection, TokenId = piece.TokenId, Move = (byte)move };
        return await EnterWithAsync(piece, arcade => ContractCall.Of(arcade, play), strategy, cancellationToken)
            .ConfigureAwait(false);
    }

    internal override async Task<bool?> TryActAsync(GameState game, CancellationToken cancellationToken)
    {
        if (!IsAgainstHouse(game))
            return null;
        if (game.Phase != GamePhase.Decided)
            return await TryMineAsync(cancellationToken).ConfigureAwait(false);

        // The house never settles, so a loser has nobody to wait for.
        var deadline = await EstimateHouseDeadlineAsync(game.Id, cancellationToken).ConfigureAwait(false);
        await SettleAsync(game with { Deadline = deadline }, cancellationToken).ConfigureAwait(false);
        return true;
    }

    /// <summary>Reads a match, first giving the house its move if only the lack of blocks is keeping it.</summary>
    internal async Task<GameState> GetAfterHouseMovesAsync(long id, CancellationToken cancellationToken)
    {
        while (true)
        {
            var game = await GetAsync(id, cancellationToken).ConfigureAwait(false);
            if (!IsAgainstHouse(game) || game.Phase != GamePhase.Revealing
                || !await TryMineAsync(cancellationToken).ConfigureAwait(false))
            {
                return game;
            }
        }
    }

    /// <summary>When a win turns into a loss, at the recent pace of blocks, so that the fee can rise in time.</summary>
    private async Task<DateTimeOffset?> EstimateHouseDeadlineAsync(long id, CancellationToken cancellationToken)
    {
        if (Connection.Chain.IsLocal)
            return null;

        var match = await GetMatchAsync(id, cancellationToken).ConfigureAwait(false);
        var head = await Connection.Chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        var span = Math.Clamp(head.Number, 1, HouseWindow);
        var earlier = await Connection.Node.GetBlockAsync(Node.Tag(head.Number - span), cancellationToken)
            .ConfigureAwait(false);

        // Out of range if the match is lost already, or on a rollup whose contracts count the parent chain's blocks.
        var left = match.HouseBlock + HouseWindow - head.Number;
        return left is > 0 and <= HouseWindow ? head.Time + ((head.Time - earlier.Time) * left.Value / span) : null;
    }

    /// <summary>A local chain makes no block until it is asked to.</summary>
    private async Task<bool> TryMineAsync(CancellationToken cancellationToken)
    {
        if (!Connection.Chain.IsLocal)
            return false;

        try
        {
            await Connection.Node.CallAsync<object?>("evm_mine", [], cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (NodeRefusedException)
        {
            // A dev chain without the method makes its own blocks, or gets them from other transactions.
            return false;
        }
    }

    /// <summary>Asks the contract how settling would end, as only it knows how its chain numbers blocks.</summary>
    private async Task<GameState> WithHouseVerdictAsync(
        GameState game, long? block, CancellationToken cancellationToken)
    {
        try
        {
            var outcome = await Connection
                .QueryAsync<SettleFunction, byte>(game.Contract, new() { MatchId = game.Id }, cancellationToken, block)
                .ConfigureAwait(false);
            return game with { Phase = GamePhase.Decided, Verdict = (Verdict)outcome, Deadline = null };
        }
        catch (ContractRefusedException refusal) when (refusal.ErrorName is "HouseNotReady" or "WrongPhase")
        {
            // The second means that it was settled a moment ago, which the next reading will show.
            return game with { Deadline = null };
        }
    }
}
