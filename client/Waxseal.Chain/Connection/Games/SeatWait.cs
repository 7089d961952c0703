namespace Waxseal.Chain;

/// <summary>
/// Decides how long to look for a listed game's seat that the chain does not show. The node may lag, or a
/// reorganisation may have put the stake back in the pool.
/// </summary>
/// <param name="connection">Gives the clock and the outage timeout.</param>
/// <param name="minAttempts">How often it is looked for, whatever else is known.</param>
internal sealed class SeatWait(ChainConnection connection, int minAttempts)
{
    private readonly ChainSession _chain = connection.Chain;
    private int _misses;
    private long _missingSince;
    private bool _wasSeen;

    public void Seen() => (_misses, _wasSeen) = (0, true);

    /// <summary>Counts a miss, and says whether to look again.</summary>
    /// <param name="listing">The game.</param>
    /// <param name="isStakeShown">Whether the chain shows its stake, under any id.</param>
    public bool Missed(OpenGame listing, bool isStakeShown)
    {
        if (_misses++ == 0)
            _missingSince = _chain.Clock.GetTimestamp();

        // A local chain that has lost a stake was rolled back, while a real one is likely to mine it again.
        var mayReturn = isStakeShown || (!_chain.IsLocal && (_wasSeen || connection.Games.IsRecent(listing)));
        return _misses < minAttempts
            || (mayReturn && _chain.Clock.GetElapsedTime(_missingSince) < _chain.OutageTimeout);
    }
}
