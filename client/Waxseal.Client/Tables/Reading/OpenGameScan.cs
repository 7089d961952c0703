using Microsoft.Extensions.Logging;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>
/// Finds a player's unfinished games in a contract that keeps no index of them. It reads state, which every node
/// serves, and keeps its place in the vault, so that a game that is over is not read again.
/// </summary>
internal sealed class OpenGameScan(TableClient client, Address contract)
{
    // A reorganisation can give the newest ids to other games, so these are read every time.
    private const int UnsettledIds = 64;

    private readonly WaxsealConnection _connection = client.Connection;

    private VaultFolder Folder => _connection.Folder("scanned", _connection.Player);

    /// <param name="first">The contract's first id.</param>
    /// <param name="end">The id that its next game will get.</param>
    /// <param name="cancellationToken">Stops the scan, which keeps what it has read.</param>
    public async Task<IReadOnlyList<GameState>> RunAsync(long first, long end, CancellationToken cancellationToken)
    {
        var saved = await LoadAsync(cancellationToken).ConfigureAwait(false);
        var cursor = saved is not null && saved.Next <= end && saved.Undecided.All(id => id >= first && id < end)
            ? saved
            : new Cursor(first, []);
        var games = (await client.GetManyAsync(cursor.Undecided, cancellationToken).ConfigureAwait(false)).ToList();
        var found = games.FindAll(MayConcernPlayer);
        var undecided = found.ConvertAll(game => game.Id);
        foreach (var game in games.Where(game => !MayConcernPlayer(game)))
        {
            if (await client.GetConfirmedAsync(game, cancellationToken).ConfigureAwait(false) is not { } confirmed
                || MayConcernPlayer(confirmed))
                undecided.Add(game.Id);
        }

        var settled = Math.Max(cursor.Next, end - UnsettledIds);
        for (var next = Math.Max(first, cursor.Next); next < end;)
        {
            var ids = Enumerable.Range(0, (int)Math.Min(TableClient.PageSize, end - next)).Select(i => next + i);
            var page = await client.GetManyAsync([.. ids], cancellationToken).ConfigureAwait(false);
            next += page.Length;
            found.AddRange(page.Where(MayConcernPlayer));
            undecided.AddRange(page.Where(game => game.Id < settled && MayConcernPlayer(game)).Select(game => game.Id));
            var reached = new Cursor(Math.Min(next, settled), [.. undecided]);
            if (reached.Next != cursor.Next || !reached.Undecided.SequenceEqual(cursor.Undecided))
                await SaveAsync(reached, cancellationToken).ConfigureAwait(false);
            if (next < end)
                _connection.Logger.LogInformation(
                    "Looking for your games: {Kind} {Next} of {End}.", client.Kind.Name, next, end);
        }

        return found.FindAll(game => game.SeatOf(_connection.Player) is not null || game.Invited is not null);
    }

    // A seat that is open to anyone may yet be taken by the player, from another machine.
    private bool MayConcernPlayer(GameState game) =>
        game.Phase != GamePhase.Finished
        && (game.SeatOf(_connection.Player) is not null
            || (game.Phase == GamePhase.Open && (game.Invited ?? _connection.Player) == _connection.Player));

    private async Task<Cursor?> LoadAsync(CancellationToken cancellationToken)
    {
        try
        {
            return await Folder.FindAsync<Cursor>(contract, cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException)
        {
            return null;
        }
    }

    private async Task SaveAsync(Cursor cursor, CancellationToken cancellationToken)
    {
        try
        {
            await Folder.TryReplaceAsync(contract, cursor, cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            _connection.Logger.LogDebug("The scan's place was not kept: {Cause}", error.Message);
        }
    }

    /// <param name="Next">The first id that has to be read again.</param>
    /// <param name="Undecided">The ids before it that are the player's and unfinished, or could become so.</param>
    private sealed record Cursor(long Next, long[] Undecided);
}
