using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>What one player knows of a turn. Each field is set once. The scores are those before the turn.</summary>
internal sealed record TurnRecord(int Number, int ScoreA, int ScoreB)
{
    public SealedMove? Own { get; init; }

    /// <summary>The only commitment of the opponent's that the player will ever sign for this turn.</summary>
    public Hash32? OtherCommitment { get; init; }

    /// <summary>With this the turn is signed by both, as the player's own signature can always be made again.</summary>
    public Signature? OtherSignature { get; init; }

    public SealedMove? OtherMove { get; init; }

    /// <summary>A commitment may have gone to the chain, so nothing more is said off chain in this turn.</summary>
    public bool IsOnChain { get; init; }

    /// <summary>For a turn whose two moves are known, like <see cref="ScoresAfter"/>.</summary>
    public PlayedTurn Played() => new(Number, Own!.Move, OtherMove!.Move);

    public (int A, int B) ScoresAfter(bool isHost) => Played().Outcome switch
    {
        GameOutcome.Draw => (ScoreA, ScoreB),
        var outcome when (outcome == GameOutcome.Won) == isHost => (ScoreA + 1, ScoreB),
        _ => (ScoreA, ScoreB + 1),
    };
}

/// <summary>All that a player must remember of a match.</summary>
/// <param name="Current">The turn in play, or the one that decided the match.</param>
/// <param name="Previous">The newest signed turn before it.</param>
internal sealed record Position(TurnRecord Current, TurnRecord? Previous = null)
{
    public static Position Start { get; } = new(new TurnRecord(1, 0, 0));

    /// <summary>The channel that it was played in. Release 1.0.0 did not record that.</summary>
    public long? ChannelId { get; init; }

    /// <summary>Whose it is. Release 1.0.0 did not record that either.</summary>
    public Address? Player { get; init; }

    /// <summary>How many disputes the player has paid for.</summary>
    public int Disputes { get; init; }

    /// <summary>The turn of the last of those.</summary>
    public int DisputedTurn { get; init; }

    /// <summary>The chain's view of a match, brought forward to this position.</summary>
    public GameState ApplyTo(GameState game, Address player)
    {
        var isHost = game.Creator.Player == player;
        var (scoreA, scoreB) = Current.OtherMove is null
            ? (Current.ScoreA, Current.ScoreB)
            : Current.ScoresAfter(isHost);
        var isAhead = game.Turn < Current.Number || Current.OtherMove is not null;
        return isAhead && game is { Phase: GamePhase.Committing or GamePhase.Revealing, Opponent: { } opponent }
            ? game with
            {
                Phase = GamePhase.Committing,
                Turn = Current.Number,
                Creator = new Seat(game.Creator.Player, scoreA, false, null),
                Opponent = new Seat(opponent.Player, scoreB, false, null),
            }
            : game;
    }
}
