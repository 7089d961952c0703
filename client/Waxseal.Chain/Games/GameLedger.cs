using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// The vault's list of one player's unfinished games. A game is listed before its stake is sent. After that, neither
/// a damaged entry nor a disk that cannot be written is a reason to stop playing it.
/// </summary>
/// <param name="connection">The chain, the player and the vault.</param>
/// <param name="kindNamed">Finds a kind by its name.</param>
internal sealed partial class GameLedger(ChainConnection connection, Func<string, ILedgerKind> kindNamed)
{
    // Listings that the vault would not take, by name.
    private readonly ConcurrentDictionary<string, OpenGame> _unsaved = [];

    private VaultFolder Folder => connection.Folder("open", connection.Player);

    private VaultFolder Played => connection.Folder("played", connection.Player);

    public async Task<OpenGame?> FindAsync(OpenGame game, CancellationToken cancellationToken)
    {
        var name = NameOf(game);
        try
        {
            return _unsaved.GetValueOrDefault(name)
                ?? await Folder.FindAsync<OpenGame>(name, cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException error) when (error.DamagedKey is not null)
        {
            return Salvage(name);
        }
    }

    /// <summary>Oldest first. A damaged entry is listed by what its key says, without its plan.</summary>
    public async Task<IReadOnlyList<OpenGame>> ListAsync(CancellationToken cancellationToken)
    {
        var damaged = new List<string>();
        var sound = await Folder.ListReadableAsync<OpenGame>(connection.Logger, damaged.Add, cancellationToken)
            .ConfigureAwait(false);
        return
        [
            .. sound.Select(each => each.Record)
                .Concat(damaged.Select(Salvage).OfType<OpenGame>())
                .OrderBy(game => game.Since),
        ];
    }

    /// <summary>The other addresses that have unfinished games in this vault.</summary>
    public async Task<IReadOnlyList<Address>> ListOtherPlayersAsync(CancellationToken cancellationToken) =>
    [
        .. (await ListAddressesAsync(connection.Folder("open"), cancellationToken).ConfigureAwait(false))
            .Where(player => player != connection.Player),
    ];

    /// <summary>Every contract that the player has staked in, as any of them may hold a credit.</summary>
    public Task<IEnumerable<Address>> ListContractsAsync(CancellationToken cancellationToken) =>
        ListAddressesAsync(Played, cancellationToken);

    /// <summary>
    /// Lists a game with an id, unless it is listed, and returns the listing. A new plan replaces the old.
    /// </summary>
    public async Task<OpenGame> TrackAsync(OpenGame game, CancellationToken cancellationToken)
    {
        var listed = await FindAsync(game, cancellationToken).ConfigureAwait(false);
        if (listed is not null && (game.Plan is null || game.Plan == listed.Plan))
            return listed;

        game = listed is null ? game with { Since = Now } : listed with { Plan = game.Plan };
        await SaveAsync(game).ConfigureAwait(false);
        return game;
    }

    /// <summary>Marks a game as being played until the current <see cref="GameLease"/> ends. It never waits.</summary>
    public Task HoldAsync(OpenGame game, CancellationToken cancellationToken) =>
        (GameLease.Current ?? throw new InvalidOperationException("No lease has begun."))
            .HoldAsync(connection, game, cancellationToken);

    /// <summary>A listing that cannot be removed is only resumed once more, so that is no error.</summary>
    public async Task RemoveAsync(OpenGame game)
    {
        var name = NameOf(game);
        var ticket = _unsaved.TryRemove(name, out var unsaved) ? unsaved : game;
        await TryWriteAsync([], [name, NameOf(ticket with { Id = null })]).ConfigureAwait(false);
    }

    private static string NameOf(OpenGame game) =>
        game.Id is { } id ? $"{game.Kind}/{game.Contract}/{id}" : $"entering/{game.Ticket}";

    private static OpenGame? Salvage(string name) =>
        name.Split('/') is [var kind, var contract, var number]
        && Address.TryParse(contract, out var address)
        && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? new OpenGame(kind, address, id)
            {
                Ticket = Keccak256.HashText(name).ToString()[2..34],
                Since = DateTimeOffset.UnixEpoch,
            }
            : null;

    // Only the keys are read, so a damaged value does no harm.
    private static async Task<IEnumerable<Address>> ListAddressesAsync(
        VaultFolder folder, CancellationToken cancellationToken)
    {
        var prefix = folder.KeyOf("");
        return (await folder.Vault.ListAsync(new VaultRange(prefix), cancellationToken).ConfigureAwait(false))
            .Select(entry => entry.Key[prefix.Length..].Split('/')[0])
            .Where(name => Address.TryParse(name, out _))
            .Select(name => Address.Parse(name))
            .Distinct();
    }

    /// <param name="game">The new listing.</param>
    /// <param name="old">A listing under another name that it replaces.</param>
    private async Task<bool> SaveAsync(OpenGame game, OpenGame? old = null)
    {
        var name = NameOf(game);
        _unsaved.TryRemove(NameOf(old ?? game), out _);
        if (await TryWriteAsync([Folder.Entry(name, game)], [NameOf(old ?? game), name]).ConfigureAwait(false))
            return true;
        _unsaved[name] = game;
        return false;
    }

    private async Task<bool> TryWriteAsync(VaultEntry[] additions, string[] removals)
    {
        try
        {
            return await connection.Vault
                .TryWriteAsync(additions, [.. removals.Distinct().Select(Folder.KeyOf)], CancellationToken.None)
                .ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            connection.Logger.LogWarning("{Cause} The list of open games was not updated.", error.Message);
            return false;
        }
    }
}
