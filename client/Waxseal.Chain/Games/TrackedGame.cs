namespace Waxseal.Chain;

/// <summary>Keeps hold of one game while it is played: listed, locked, and under the id that it has now.</summary>
/// <param name="chain">The chain that it is on.</param>
/// <param name="ledger">The player's ledger.</param>
/// <param name="game">The game, with the plan that it is to be played by.</param>
internal sealed class TrackedGame(ChainConnection chain, GameLedger ledger, OpenGame game)
{
    private const int MaxMissingReads = 12;

    private int _missingReads;
    private long _missingSince;
    private bool _wasSeen;

    public OpenGame Listing { get; private set; } = game;

    public long Id => Listing.Id!.Value;

    /// <summary>Whether the player is known to have staked on it.</summary>
    public bool IsListed { get; private set; }

    /// <summary>Takes up its listing and its lock, if the ledger has it already.</summary>
    public async Task FindAsync(CancellationToken cancellationToken)
    {
        if (!IsListed && await ledger.FindAsync(Listing, cancellationToken).ConfigureAwait(false) is not null)
            await ListAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>To be called when the chain shows the player's seat.</summary>
    public Task SeenAsync(CancellationToken cancellationToken)
    {
        (_missingReads, _wasSeen) = (0, true);
        return IsListed ? Task.CompletedTask : ListAsync(cancellationToken);
    }

    /// <summary>Follows the game if another of the player's has taken its id, which no read of it would show.</summary>
    public async Task FollowAsync(CancellationToken cancellationToken)
    {
        if (Listing.StakeHash is not null
            && await ledger.FindAsync(Listing, cancellationToken).ConfigureAwait(false) is { } listed
            && listed.Ticket != Listing.Ticket)
            Listing = await ledger.RenumberAsync(Listing, cancellationToken).ConfigureAwait(false) ?? Listing;
    }

    /// <summary>To be called when the chain does not show the seat. The node may lag, or the id have changed.</summary>
    /// <returns>Whether it is worth reading the game again.</returns>
    public async Task<bool> TryRecoverAsync(CancellationToken cancellationToken)
    {
        if (!IsListed)
            return false;
        if (_missingReads++ == 0)
            _missingSince = chain.TimeProvider.GetTimestamp();

        var found = await ledger.RenumberAsync(Listing, cancellationToken).ConfigureAwait(false);
        Listing = found ?? Listing;

        // A local chain that has lost a stake was rolled back, while a real one is likely to mine it again.
        var mayReturn = found is not null || (!chain.IsLocal && (_wasSeen || ledger.IsRecent(Listing)));
        return _missingReads < MaxMissingReads
            || (mayReturn && chain.TimeProvider.GetElapsedTime(_missingSince) < chain.OutageTimeout);
    }

    private async Task ListAsync(CancellationToken cancellationToken)
    {
        Listing = await ledger.TrackAsync(Listing, cancellationToken).ConfigureAwait(false);
        await ledger.HoldAsync(Listing, cancellationToken).ConfigureAwait(false);
        IsListed = true;
    }
}
