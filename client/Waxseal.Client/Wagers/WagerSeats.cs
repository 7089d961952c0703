using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>What the vault keeps of the player's part in a wager.</summary>
/// <param name="Terms">As offered, but with the player as the guest if they are not the host.</param>
/// <param name="FromBlock">No event that is still to come is in an earlier block.</param>
/// <param name="Move">The player's.</param>
/// <param name="Salt">A host's.</param>
internal sealed record WagerSeat(WagerTerms Terms, long FromBlock, uint Move, Salt? Salt = null)
{
    public override string ToString() => Guard.Redacted;
}

/// <summary>
/// The player's seats in one contract, by id. Each is durable before its stake is sent. A host's id depends on the
/// commitment, so every attempt has a record of its own, and none is ever removed.
/// </summary>
internal sealed class WagerSeats(ChainConnection connection, Address contract)
{
    private readonly VaultFolder _folder = connection.Folder("wagers", contract, connection.Player);

    public Task<WagerSeat?> FindAsync(long id, CancellationToken cancellationToken) =>
        _folder.FindAsync<WagerSeat>($"{id}", cancellationToken);

    public async Task<IEnumerable<WagerSeat>> ListAsync(CancellationToken cancellationToken) =>
        (await _folder.ListReadableAsync<WagerSeat>(connection.Logger, cancellationToken).ConfigureAwait(false))
            .Select(each => each.Record);

    public async Task KeepAsync(WagerSeat seat, CancellationToken cancellationToken)
    {
        var id = seat.Terms.Id;
        if (await FindAsync(id, cancellationToken).ConfigureAwait(false) is { } kept && kept.Terms != seat.Terms)
            throw new WaxsealException($"This vault has another wager with the id {id}. Nothing was staked.");
        if (!await _folder.TryReplaceAsync($"{id}", seat, cancellationToken).ConfigureAwait(false))
            throw new VaultException($"The vault did not take the move of wager {id}. Nothing was staked.");
    }

    /// <summary>Keeps the player's other tasks and processes off a slot until its wager is confirmed.</summary>
    public Task<VaultLease?> TryReserveAsync(int slot, CancellationToken cancellationToken) =>
        _folder.TryLockAsync($"slot-{slot}", cancellationToken);

    /// <summary>An approval replaces the last, so a token is approved and staked for one wager at a time.</summary>
    public Task<VaultLease> LockAllowanceAsync(Address token, CancellationToken cancellationToken) =>
        _folder.LockAsync($"allowance-{token}", cancellationToken);
}
