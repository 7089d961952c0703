using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>A game that the vault has to see finished.</summary>
/// <param name="Kind">The <see cref="IGameKind.Name"/> that can finish it.</param>
/// <param name="Contract">Its contract.</param>
/// <param name="Id">Null until the transaction that stakes on it is confirmed.</param>
/// <param name="Plan">
/// The moves still to be played, as <see cref="Strategy.Parse"/> reads them. They are secret.
/// </param>
internal sealed record OpenGame(string Kind, Address Contract, long? Id = null, string? Plan = null)
{
    /// <summary>Names it, and its transaction, while it has no id. It sorts by time.</summary>
    public string Ticket { get; init; } = Guid.CreateVersion7().ToString("N");

    public DateTimeOffset Since { get; init; } = DateTimeOffset.UtcNow;

    public override string ToString() => $"{Kind} {Id}";
}

/// <summary>
/// Cancelled while staking. <see cref="GameLedger.ResolveAsync"/> tells whether the stake went through.
/// </summary>
internal sealed class EntryInterruptedException(OpenGame game, OperationCanceledException cause)
    : OperationCanceledException(cause.Message, cause, cause.CancellationToken)
{
    public OpenGame Game => game;
}

/// <summary>The game exists, but the player has no seat in it.</summary>
internal sealed class NotAPlayerException(string message) : WaxsealException(message);

/// <summary>The vault's list of one player's unfinished games. A game is listed before its stake is sent.</summary>
internal sealed class GameLedger(WaxsealConnection connection)
{
    // Ample for a live process to get from listing a game to signing its stake.
    private static readonly TimeSpan TicketLifetime = TimeSpan.FromHours(1);

    private VaultFolder Folder => connection.Folder("open", connection.Player);

    private VaultFolder Played => connection.Folder("played", connection.Player);

    /// <summary>Whether the error says that the chain shows no such game, or no seat in it for the player.</summary>
    public static bool IsMissing(WaxsealException error) =>
        error is NotAPlayerException or ContractRefusedException { ErrorName: "UnknownGame" or "UnknownDuel" };

    public Task<OpenGame?> FindAsync(OpenGame game, CancellationToken cancellationToken) =>
        Folder.FindAsync<OpenGame>(NameOf(game), cancellationToken);

    public async Task<IReadOnlyList<OpenGame>> ListAsync(CancellationToken cancellationToken) =>
    [
        .. (await Folder.ListAsync<OpenGame>(cancellationToken).ConfigureAwait(false))
            .Select(each => each.Record)
            .OrderBy(game => game.Since),
    ];

    /// <summary>The other addresses that have unfinished games in this vault.</summary>
    public async Task<IReadOnlyList<Address>> ListOtherPlayersAsync(CancellationToken cancellationToken) =>
    [
        .. (await connection.Folder("open").ListAsync<OpenGame>(cancellationToken).ConfigureAwait(false))
            .Select(each => Address.Parse(each.Name.Split('/')[0]))
            .Where(player => player != connection.Player)
            .Distinct(),
    ];

    /// <summary>Every contract that the player has staked in, as any of them may hold a credit.</summary>
    public async Task<IEnumerable<Address>> ListContractsAsync(CancellationToken cancellationToken) =>
        (await Played.ListAsync<string>(cancellationToken).ConfigureAwait(false))
            .Select(each => Address.Parse(each.Name));

    /// <summary>Lists the game, sends the call that stakes on it, and returns it with its id.</summary>
    public async Task<OpenGame> EnterAsync(OpenGame game, ContractCall stake, CancellationToken cancellationToken)
    {
        connection.Chain.RequireWritable();
        await Played.TryAddAsync(game.Contract, game.Kind, cancellationToken).ConfigureAwait(false);
        await Folder.TryAddAsync(NameOf(game), game, cancellationToken).ConfigureAwait(false);
        try
        {
            var receipt = await connection.SendAsync(stake with { Key = KeyOf(game) }, cancellationToken)
                .ConfigureAwait(false);
            return await NumberAsync(game, receipt).ConfigureAwait(false);
        }
        catch (Exception error) when (error is not VaultException)
        {
            if (!await IsStakeSignedAsync(game, CancellationToken.None).ConfigureAwait(false))
                await RemoveAsync(game).ConfigureAwait(false);
            else if (error is OperationCanceledException cancelled)
                throw new EntryInterruptedException(game, cancelled);
            throw;
        }
    }

    public Task<bool> IsStakeSignedAsync(OpenGame game, CancellationToken cancellationToken) =>
        connection.HasSentAsync(KeyOf(game), cancellationToken);

    /// <summary>The game with its id, seeing an interrupted stake through; null if nothing was staked.</summary>
    public async Task<OpenGame?> ResolveAsync(OpenGame game, CancellationToken cancellationToken)
    {
        if (game.Id is not null)
            return game;
        if (await connection.FindSentAsync(KeyOf(game), cancellationToken).ConfigureAwait(false) is { } receipt)
            return await NumberAsync(game, receipt).ConfigureAwait(false);
        if (DateTimeOffset.UtcNow - game.Since > TicketLifetime)
            await RemoveAsync(game).ConfigureAwait(false);
        return null;
    }

    /// <summary>
    /// Lists a game with an id, unless it is listed, and returns the listing. A new plan replaces the old.
    /// </summary>
    public async Task<OpenGame> TrackAsync(OpenGame game, CancellationToken cancellationToken)
    {
        var listed = await FindAsync(game, cancellationToken).ConfigureAwait(false);
        if (listed is not null && (game.Plan is null || game.Plan == listed.Plan))
            return listed;

        await ReplaceAsync(game, game).ConfigureAwait(false);
        return game;
    }

    public Task RemoveAsync(OpenGame game) => Folder.RemoveAsync(NameOf(game), CancellationToken.None);

    private static string NameOf(OpenGame game) =>
        game.Id is { } id ? $"{game.Kind}/{game.Contract}/{id}" : $"entering/{game.Ticket}";

    private static string KeyOf(OpenGame game) => $"enter/{game.Ticket}";

    private async Task<OpenGame> NumberAsync(OpenGame game, TransactionReceipt receipt)
    {
        var numbered = game with { Id = GameKinds.Named(game.Kind).IdOf(connection, game.Contract, receipt) };
        await ReplaceAsync(game, numbered).ConfigureAwait(false);
        await connection.ForgetSentAsync(KeyOf(game), CancellationToken.None).ConfigureAwait(false);
        return numbered;
    }

    private Task<bool> ReplaceAsync(OpenGame old, OpenGame game) =>
        connection.Vault.TryWriteAsync(
            [Folder.Entry(NameOf(game), game)],
            [Folder.KeyOf(NameOf(old)), Folder.KeyOf(NameOf(game))],
            CancellationToken.None);
}
