using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;

namespace Waxseal.Client.Arcade;

// Matches against the house.
public sealed partial class ArcadeClient
{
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

    /// <summary>Whether the opponent is the house, which sits as the arcade's own address.</summary>
    public static bool IsAgainstHouse(GameState game) => game.Contract.Equals(game.Opponent?.Player);

    /// <summary>Makes a move against the house. Finish it with <see cref="TableClient.PlayToEndAsync"/>.</summary>
    /// <returns>The match's id.</returns>
    public async Task<long> ChallengeHouseAsync(
        Piece piece, Strategy strategy, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(piece);
        var arcade = await GetContractAsync(cancellationToken).ConfigureAwait(false);

        // Without the move, which another run may draw differently.
        var intent = $"arcade/house/{piece.Collection}/{piece.TokenId}";
        if (await TakeOverAsync(arcade, intent, strategy, cancellationToken).ConfigureAwait(false) is { } earlier)
            return earlier.Id!.Value;

        // The move is sent with the piece, so the strategy is shown a match that has yet to be numbered.
        var unplayed = new GameState
        {
            Kind = Kind.Name,
            Contract = arcade,
            Id = 0,
            Phase = GamePhase.Committing,
            Creator = new Seat(Connection.Player, Score: 0, HasCommitted: false, Move: null),
        };
        var now = await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var move = await strategy.ChooseAsync(new GameProgress(unplayed, Connection.Player, now), cancellationToken)
            .ConfigureAwait(false);

        var play = new PlayHouseFunction { Collection = piece.Collection, TokenId = piece.TokenId, Move = (byte)move };
        return await EnterAsync(
                _ => TransactionRequest.Of(arcade, play) with { Intent = intent },
                strategy,
                cancellationToken,
                turns: 0,
                prepare: () => PrepareToEscrowAsync(piece, cancellationToken))
            .ConfigureAwait(false);
    }

    // The 256 blocks in which to settle take 51 minutes on Ethereum, and less on the other chains.
    internal override TimeSpan? TimeAtRisk(GameState game) =>
        IsAgainstHouse(game)
        && game.Phase != GamePhase.Finished
        && game.OutcomeFor(Connection.Player) != GameOutcome.Lost
            ? TimeSpan.FromHours(1)
            : null;

    internal override async Task<bool?> TryActAsync(GameState game, CancellationToken cancellationToken)
    {
        if (!IsAgainstHouse(game))
            return null;
        if (game.Phase != GamePhase.Decided)
            return await TryMineAsync(cancellationToken).ConfigureAwait(false);

        // The house never settles, so a loser has nobody to wait for.
        var match = await GetMatchAsync(game.Id, cancellationToken).ConfigureAwait(false);
        var deadline = await _house.EstimateDeadlineAsync(match, cancellationToken).ConfigureAwait(false);
        await SettleAsync(game with { Deadline = deadline }, cancellationToken).ConfigureAwait(false);
        return true;
    }

    /// <summary>Reads a match, first giving the house its move if only the lack of blocks is keeping it.</summary>
    private protected override async Task<GameState> GetToSettleAsync(long id, CancellationToken cancellationToken)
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

    /// <summary>A local chain makes no block until it is asked to.</summary>
    private async Task<bool> TryMineAsync(CancellationToken cancellationToken)
    {
        if (!Connection.IsLocal)
            return false;

        try
        {
            await Connection.Node.RequestAsync<object?>("evm_mine", [], cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (NodeRefusedException)
        {
            // A dev chain without the method makes its own blocks, or gets them from other transactions.
            return false;
        }
    }
}
