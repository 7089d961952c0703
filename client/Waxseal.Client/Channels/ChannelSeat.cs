using Microsoft.Extensions.Logging;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// A player's signing key and position in the vault. They are filed under the listing's ticket, because the key must
/// be durable before the stake is sent, when the channel has no id yet.
/// </summary>
internal sealed class ChannelSeat(WaxsealConnection connection, OpenGame listing)
{
    private const string KeyName = "key";
    private const string PositionName = "position";

    private readonly VaultFolder _folder = connection.Folder("channels", listing.Contract, listing.Ticket);

    /// <summary>
    /// The seat of a channel that has an id. If its listing is damaged or gone, the seat is found by its position.
    /// </summary>
    /// <returns>Null if the vault holds no key for the channel.</returns>
    public static async Task<ChannelSeat?> FindAsync(
        WaxsealConnection connection, OpenGame listing, CancellationToken cancellationToken)
    {
        var seat = new ChannelSeat(connection, listing);
        if (await connection.Vault.FindAsync(seat._folder.KeyOf(KeyName), cancellationToken).ConfigureAwait(false)
            is not null)
            return seat;

        var range = new VaultRange(connection.Folder("channels", listing.Contract).KeyOf(""));
        return (await connection.Vault.ListAsync(range, cancellationToken).ConfigureAwait(false))
            .Where(entry => WaxsealJson.TryRead<Position>(entry.Value, out var position)
                && position.ChannelId == listing.Id
                && connection.Player.Equals(position.Player))
            .Select(entry => new ChannelSeat(connection, listing with { Ticket = entry.Key.Split('/')[^2] }))
            .FirstOrDefault();
    }

    public Task CreateAsync(
        PrivateKey key, IChannelTransport transport, TimeSpan? patience, CancellationToken cancellationToken)
    {
        var stored = new Stored(Hex.Encode(key.ExportBytes()), (transport as WebSocketTransport)?.Url, patience);
        return _folder.TryAddAsync(KeyName, stored, cancellationToken);
    }

    /// <summary>
    /// Two processes in one seat could sign two versions of a turn, so the second waits for the first.
    /// </summary>
    public Task<VaultLease> LockAsync(CancellationToken cancellationToken) => _folder.LockAsync(cancellationToken);

    public async Task<PrivateKey?> FindKeyAsync(CancellationToken cancellationToken) =>
        await _folder.FindAsync<Stored>(KeyName, cancellationToken).ConfigureAwait(false) is { } stored
            ? PrivateKey.Parse(stored.Key)
            : null;

    /// <summary>Where the player listened or dialled, if that was by WebSocket.</summary>
    public async Task<Uri?> FindUrlAsync(CancellationToken cancellationToken) =>
        (await _folder.FindAsync<Stored>(KeyName, cancellationToken).ConfigureAwait(false))?.Url;

    /// <summary>The patience that the player chose when staking, if any.</summary>
    public async Task<TimeSpan?> FindPatienceAsync(CancellationToken cancellationToken) =>
        (await _folder.FindAsync<Stored>(KeyName, cancellationToken).ConfigureAwait(false))?.Patience;

    public async Task<Position> GetPositionAsync(long id, CancellationToken cancellationToken)
    {
        var start = Position.Start with { ChannelId = id, Player = connection.Player };
        try
        {
            // What was signed under an id that a reorganisation has changed counts for nothing under the new one.
            var stored = await _folder.FindAsync<Position>(PositionName, cancellationToken).ConfigureAwait(false);
            return stored is not null && (stored.ChannelId ?? id) == id
                ? stored with { ChannelId = id, Player = connection.Player }
                : start;
        }
        catch (VaultException error) when (error.DamagedKey is not null)
        {
            // With no record of what was signed, nothing more may be.
            connection.Logger.LogWarning("{Cause} Its channel can go on only through the chain.", error.Message);
            return start with { Disputes = Exchange.MaxDisputes };
        }
    }

    public async Task SaveAsync(Position position)
    {
        try
        {
            if (!await _folder.TryReplaceAsync(PositionName, position, CancellationToken.None).ConfigureAwait(false))
                throw new VaultException("The vault did not take the channel's newest turn.");
        }
        catch (Exception error) when (error is not ObjectDisposedException)
        {
            throw new PositionNotSavedException(error);
        }
    }

    public Task ClearAsync() => _folder.ClearAsync(CancellationToken.None);

    internal sealed record Stored(string Key, Uri? Url, TimeSpan? Patience = null)
    {
        public override string ToString() => Guard.Redacted;
    }
}

/// <summary>The vault failed, in whichever way its store reports that. Another store's words may quote a key.</summary>
internal sealed class PositionNotSavedException(Exception cause) : WaxsealException(
    cause is VaultException ? cause.Message : $"The vault failed with {cause.GetType().Name}.", cause);
