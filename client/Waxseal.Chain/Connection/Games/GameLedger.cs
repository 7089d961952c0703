using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// The vault's list of one player's unfinished games. A game is listed before its stake is sent. After that, neither
/// a damaged entry nor a disk that cannot be written is a reason to stop playing it.
/// </summary>
public sealed partial class GameLedger
{
    // Listings that the vault would not take, by name.
    private readonly ConcurrentDictionary<string, OpenGame> _unsaved = [];

    private readonly ChainConnection _connection;

    internal GameLedger(ChainConnection opened) => _connection = opened;

    /// <summary>The kinds that it can play.</summary>
    public IReadOnlyList<IGameKind> Kinds => _connection.GameKinds;

    private VaultFolder Folder => _connection.Folder("open", _connection.Player);

    private VaultFolder Played => _connection.Folder("played", _connection.Player);

    /// <summary>The listing that has this game's kind, contract and id, or null.</summary>
    public async Task<OpenGame?> FindAsync(OpenGame game, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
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
    public async Task<IReadOnlyList<OpenGame>> ListAsync(CancellationToken cancellationToken = default)
    {
        var damaged = new List<string>();
        var sound = await Folder.ListReadableAsync<OpenGame>(_connection.Logger, damaged.Add, cancellationToken)
            .ConfigureAwait(false);
        foreach (var ticket in _leftAlone.Keys.Except(sound.Select(each => each.Record.Ticket)))
            _leftAlone.TryRemove(ticket, out _);
        return
        [
            .. sound.Select(each => each.Record)
                .Concat(damaged.Select(Salvage).OfType<OpenGame>())
                .OrderBy(game => game.Since),
        ];
    }

    /// <summary>The other addresses that have unfinished games in this vault.</summary>
    public async Task<IReadOnlyList<Address>> ListOtherPlayersAsync(CancellationToken cancellationToken = default) =>
    [
        .. (await ListAddressesAsync(_connection.Folder("open"), cancellationToken).ConfigureAwait(false))
            .Where(player => player != _connection.Player),
    ];

    /// <summary>Every contract that the player has staked in, as any of them may hold a credit.</summary>
    public Task<IEnumerable<Address>> ListContractsAsync(CancellationToken cancellationToken = default) =>
        ListAddressesAsync(Played, cancellationToken);

    /// <summary>
    /// Lists a game with an id, unless it is listed, and returns the listing. A new plan replaces the old.
    /// </summary>
    public async Task<OpenGame> TrackAsync(OpenGame game, CancellationToken cancellationToken = default)
    {
        var listed = await FindAsync(game, cancellationToken).ConfigureAwait(false);
        if (listed is not null && (game.Plan is null || game.Plan == listed.Plan))
            return listed;

        game = listed is null ? game with { Since = Now } : listed with { Plan = game.Plan };
        await SaveAsync(game).ConfigureAwait(false);
        return game;
    }

    /// <summary>Drops a finished game. If the vault fails, it is only resumed once more, so that is no error.</summary>
    public async Task RemoveAsync(OpenGame game)
    {
        var name = NameOf(game);
        var ticket = _unsaved.TryRemove(name, out var unsaved) ? unsaved : game;
        await TryWriteAsync(game, [], [name, NameOf(ticket with { Id = null })]).ConfigureAwait(false);
    }

    /// <summary>Marks a game as being played until the current <see cref="GameLease"/> ends. It never waits.</summary>
    internal Task HoldAsync(OpenGame game, CancellationToken cancellationToken) =>
        (GameLease.Current ?? throw new InvalidOperationException("No lease has begun."))
            .HoldAsync(_connection, game, cancellationToken);

    private IGameKind KindOf(OpenGame game) =>
        Kinds.FirstOrDefault(kind => kind.Name == game.Kind)
        ?? throw new WaxsealException(
            $"This program cannot play a '{game.Kind}', as no such kind of game is registered. "
            + "Use the program that knows it, or a newer Waxseal.");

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
        if (await TryWriteAsync(game, [Folder.Entry(name, game)], [NameOf(old ?? game), name]).ConfigureAwait(false))
            return true;
        _unsaved[name] = game;
        return false;
    }

    private async Task<bool> TryWriteAsync(OpenGame game, VaultEntry[] additions, string[] removals)
    {
        try
        {
            return await _connection.Vault
                .TryWriteAsync(additions, [.. removals.Distinct().Select(Folder.KeyOf)], CancellationToken.None)
                .ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            _connection.Logger.LogWarning(
                "{Cause} The list of open games was not updated for {Game}.", error.Message, game);
            return false;
        }
    }
}
