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

    public Task CreateAsync(
        PrivateKey key, IChannelTransport transport, TimeSpan? patience, CancellationToken cancellationToken)
    {
        var stored = new Stored(Hex.Encode(key.ExportBytes()), (transport as WebSocketTransport)?.Url, patience);
        return _folder.TryAddAsync(KeyName, stored, cancellationToken);
    }

    /// <summary>
    /// Two processes in one seat could sign two versions of a turn, so the second waits for the first.
    /// </summary>
    public Task<IDisposable> LockAsync(CancellationToken cancellationToken) => _folder.LockAsync(cancellationToken);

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

    public async Task<Position> GetPositionAsync(CancellationToken cancellationToken) =>
        await _folder.FindAsync<Position>(PositionName, cancellationToken).ConfigureAwait(false) ?? Position.Start;

    public async Task SaveAsync(Position position)
    {
        if (!await _folder.TryReplaceAsync(PositionName, position, CancellationToken.None).ConfigureAwait(false))
            throw new VaultException("The vault did not take the channel's newest turn, so it was not played.");
    }

    public Task ClearAsync() => _folder.ClearAsync(CancellationToken.None);

    internal sealed record Stored(string Key, Uri? Url, TimeSpan? Patience = null)
    {
        public override string ToString() => Guard.Redacted;
    }
}
