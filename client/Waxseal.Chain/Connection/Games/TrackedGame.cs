namespace Waxseal.Chain;

/// <summary>
/// For a play loop that follows its game through reorganisations: keeps it listed, locked in the current
/// <see cref="GameLease"/>, and under the id that it has now.
/// </summary>
/// <param name="connection">The chain, the player and the vault.</param>
/// <param name="game">The game, with its id and the plan that it is to be played by.</param>
public sealed class TrackedGame(ChainConnection connection, OpenGame game)
{
    private readonly GameLedger _ledger = connection.Games;
    private readonly SeatWait _wait = new(connection, minAttempts: 12);

    /// <summary>The game as the ledger has it.</summary>
    public OpenGame Listing { get; private set; } = game;

    /// <summary>The id to read it by.</summary>
    public long Id => Listing.Id!.Value;

    /// <summary>Whether the player is known to have staked on it.</summary>
    public bool IsListed { get; private set; }

    /// <summary>Takes up its listing and its lock, if the ledger has it already.</summary>
    public async Task FindAsync(CancellationToken cancellationToken = default)
    {
        if (!IsListed && await _ledger.FindAsync(Listing, cancellationToken).ConfigureAwait(false) is not null)
            await ListAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>To be called when the chain shows the player's seat.</summary>
    public Task MarkSeenAsync(CancellationToken cancellationToken = default)
    {
        _wait.Seen();
        return IsListed ? Task.CompletedTask : ListAsync(cancellationToken);
    }

    /// <summary>Follows the game if another of the player's has taken its id, which no read of it would show.</summary>
    public async Task FollowAsync(CancellationToken cancellationToken = default)
    {
        if (Listing.StakeHash is not null
            && await _ledger.FindAsync(Listing, cancellationToken).ConfigureAwait(false) is { } listed
            && listed.Ticket != Listing.Ticket)
            Listing = await _ledger.RenumberAsync(Listing, cancellationToken).ConfigureAwait(false) ?? Listing;
    }

    /// <summary>To be called when the chain does not show the seat. The node may lag, or the id have changed.</summary>
    /// <returns>Whether it is worth reading the game again.</returns>
    public async Task<bool> TryRecoverAsync(CancellationToken cancellationToken = default)
    {
        if (!IsListed)
            return false;

        var found = await _ledger.RenumberAsync(Listing, cancellationToken).ConfigureAwait(false);
        Listing = found ?? Listing;
        return _wait.Missed(Listing, isStakeShown: found is not null);
    }

    private async Task ListAsync(CancellationToken cancellationToken)
    {
        Listing = await _ledger.TrackAsync(Listing, cancellationToken).ConfigureAwait(false);
        await _ledger.HoldAsync(Listing, cancellationToken).ConfigureAwait(false);
        IsListed = true;
    }
}
