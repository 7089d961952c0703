namespace Waxseal.Client.Games;

/// <summary>The terms that a player will join on. Whoever opens a match may choose hostile ones.</summary>
public sealed record JoinLimits
{
    /// <summary>The most turns to accept, since each one costs gas and time. By default, any number.</summary>
    public int? MaxTurns
    {
        get;
        init => field = value < 1 ? throw new ArgumentException("The most turns must be at least 1.") : value;
    }

    /// <summary>The shortest window for a commit or a reveal to accept. By default, any.</summary>
    public TimeSpan? MinTimeout
    {
        get;
        init => field = value < TimeSpan.Zero
            ? throw new ArgumentException("The least timeout cannot be negative.")
            : value;
    }

    /// <param name="game">The game, as a message names it.</param>
    /// <param name="turns">The most turns that it can last.</param>
    /// <param name="timeout">Its window.</param>
    /// <param name="outcome">Ends a refusal. See <see cref="EarlierStakes"/>.</param>
    internal void Require(string game, int turns, TimeSpan timeout, string outcome)
    {
        if (turns > MaxTurns)
        {
            throw new WaxsealException(
                $"There are up to {turns} turns in {game}, and you accept at most {MaxTurns}. {outcome}");
        }

        if (timeout < MinTimeout)
        {
            throw new WaxsealException(
                $"The timeout of {game} is {(long)timeout.TotalSeconds} s, and you need at least "
                + $"{(long)MinTimeout.Value.TotalSeconds} s. {outcome}");
        }
    }
}
