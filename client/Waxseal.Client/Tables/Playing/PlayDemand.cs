using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>The most that seeing a game through can ask of a player.</summary>
/// <param name="Calls">Every call, the stake and the payout included.</param>
/// <param name="Duration">From the stake to the last deadline, if the opponent takes all the time allowed.</param>
/// <param name="Contract">The contract that takes the stake.</param>
internal sealed record PlayDemand(int Calls, TimeSpan Duration, Address Contract)
{
    /// <summary>The window of a game or a duel, which their contracts fix.</summary>
    public static readonly TimeSpan StandardPhase = TimeSpan.FromMinutes(10);

    /// <summary>Where the commits and the reveals go, if not to <see cref="Contract"/>.</summary>
    public Address? MovesContract { get; init; }

    /// <summary>The part of <see cref="Duration"/> that may pass before an opponent joins.</summary>
    public TimeSpan Wait { get; init; }

    /// <summary>An ERC-20 that the contract takes the stake in, by the player's approval.</summary>
    public Address? Token { get; init; }

    /// <summary>Gas that the last call must be able to pay for, beyond what a table's does.</summary>
    public long ExtraGas { get; init; }

    /// <summary>A stake, a commit and a reveal for each turn, and a settlement.</summary>
    /// <param name="contract">The contract that takes the stake.</param>
    /// <param name="turns">The most turns.</param>
    /// <param name="phase">The window for each commit and each reveal.</param>
    /// <param name="wait">How long an opponent may take to join; zero for the one who joins.</param>
    public static PlayDemand Of(Address contract, int turns, TimeSpan phase, TimeSpan wait) =>
        new((2 * turns) + 2, wait + (2 * turns * phase), contract) { Wait = wait };
}

/// <summary>A route whose authority can run out, and which is therefore asked before any stake.</summary>
internal interface IStakeGuard
{
    /// <exception cref="WaxsealException">The route could not see the game through.</exception>
    Task RequireAsync(PlayDemand demand, CancellationToken cancellationToken);
}
