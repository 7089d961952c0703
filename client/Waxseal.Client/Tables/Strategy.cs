using System.Security.Cryptography;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>A turn that both players have revealed.</summary>
/// <param name="Number">Which turn, from 1.</param>
/// <param name="Own">The player's move.</param>
/// <param name="Opponent">The other player's.</param>
public sealed record PlayedTurn(int Number, Move Own, Move Opponent)
{
    /// <summary>Who won it.</summary>
    public GameOutcome Outcome => (((int)Own - (int)Opponent + 3) % 3) switch
    {
        0 => GameOutcome.Draw,
        1 => GameOutcome.Won,
        _ => GameOutcome.Lost,
    };

    /// <summary>
    /// A contract clears the moves as it scores a turn, but one's own move and the score tell the other.
    /// </summary>
    /// <param name="number">Which turn.</param>
    /// <param name="own">The player's move.</param>
    /// <param name="leadGained">1 if the player won the turn, -1 if they lost it, and 0 for a draw.</param>
    internal static PlayedTurn Infer(int number, Move own, int leadGained) =>
        new(number, own, (Move)((((int)own + 2 - leadGained) % 3) + 1));
}

/// <summary>A game in play, as one of its players sees it.</summary>
/// <param name="State">The game.</param>
/// <param name="Player">Whose view this is.</param>
/// <param name="Now">The chain's time.</param>
/// <param name="LastTurn">The latest turn that was played since this play began, if any.</param>
public sealed record GameProgress(GameState State, Address Player, DateTimeOffset Now, PlayedTurn? LastTurn = null)
{
    /// <summary>How long the current phase has to run; zero once it is over.</summary>
    public TimeSpan TimeLeft => State.Deadline > Now ? State.Deadline.Value - Now : TimeSpan.Zero;
}

/// <summary>Chooses each turn's move. A <see cref="Move"/> converts to the strategy that always plays it.</summary>
public sealed class Strategy
{
    private readonly Func<GameProgress, CancellationToken, Task<Move>> _choose;

    private Strategy(Func<GameProgress, CancellationToken, Task<Move>> choose, string? plan) =>
        (_choose, Plan) = (choose, plan);

    /// <summary>Each move from a secure random source, which no opponent can do better than draw against.</summary>
    public static Strategy Random { get; } =
        new((_, _) => Task.FromResult((Move)RandomNumberGenerator.GetInt32(1, 4)), "random");

    /// <summary>The text that <see cref="Parse"/> reads, which is kept in the vault; null for a function.</summary>
    internal string? Plan { get; }

    /// <summary>Always plays this move.</summary>
    public static implicit operator Strategy(Move move) => Repeat(move);

    /// <summary>Plays these moves in order, starting again when they run out.</summary>
    public static Strategy Repeat(params IEnumerable<Move> moves)
    {
        var list = moves.ToList();
        if (list.Count == 0 || !list.All(Enum.IsDefined))
            throw new ArgumentException("Give at least one move, each of them rock, paper or scissors.", nameof(moves));
        return new((game, _) => Task.FromResult(list[(game.State.Turn - 1) % list.Count]), string.Join(',', list));
    }

    /// <summary>
    /// Asks a function, whose token is cancelled if the turn ends without its answer. A function cannot be kept in
    /// the vault, so it has to be given again when a game is resumed.
    /// </summary>
    public static Strategy From(Func<GameProgress, CancellationToken, Task<Move>> choose) =>
        new(choose ?? throw new ArgumentNullException(nameof(choose)), plan: null);

    /// <summary>Reads <c>random</c>, or moves separated by commas or spaces, in any letter case.</summary>
    /// <exception cref="FormatException">It is neither.</exception>
    public static Strategy Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) switch
        {
            [] => throw new FormatException("Give a move: rock, paper or scissors."),
            [var word] when word.Equals("random", StringComparison.OrdinalIgnoreCase) => Random,
            var words => Repeat(words.Select(ParseMove)),
        };
    }

    /// <summary>A move's name or its first letter, in any letter case.</summary>
    /// <exception cref="FormatException">It is no move.</exception>
    public static Move ParseMove(string word) => word.Trim().ToUpperInvariant() switch
    {
        "ROCK" or "R" => Move.Rock,
        "PAPER" or "P" => Move.Paper,
        "SCISSORS" or "S" => Move.Scissors,
        _ => throw new FormatException(
            $"'{word[..Math.Min(word.Length, 20)]}' is not a move. Choose rock, paper or scissors."),
    };

    /// <summary>The move for the game's current turn, so that one strategy can be built on another.</summary>
    public Task<Move> ChooseAsync(GameProgress game, CancellationToken cancellationToken = default) =>
        _choose(game, cancellationToken);
}
