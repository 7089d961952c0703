using System.Numerics;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>Another process wrote the index first, so what this one knows of it is out of date.</summary>
internal sealed class IndexMovedException() : WaxsealException("Another process has written the game index.");

/// <summary>What one block did to one game.</summary>
/// <param name="Game">The game's key.</param>
/// <param name="Before">The game before that block; null if the block created it.</param>
/// <param name="Logs">How many of the block's logs were about it.</param>
internal sealed record UndoRecord(string Game, GameRow? Before, int Logs);

/// <summary>
/// Gathers one write. Lists and standings follow from the difference between each game as it was loaded and as it is
/// left, so putting a game back undoes them exactly.
/// </summary>
internal sealed class IndexBatch(IGameIndexStore store, string index, IndexHead head)
{
    private readonly Dictionary<string, GameRow?> _loaded = [];
    private readonly Dictionary<string, GameRow?> _changed = [];
    private readonly List<IndexEntry> _entries = [];
    private readonly List<string> _removals = [];
    private long _events = head.Events;

    /// <summary>A game that has been loaded; null if there is none.</summary>
    public GameRow? this[string key]
    {
        get => _changed.TryGetValue(key, out var row) ? row : _loaded[key];
        set => _changed[key] = value;
    }

    /// <summary>Empties an index, and begins a new build.</summary>
    /// <exception cref="IndexMovedException">It has another head.</exception>
    public static Task<IndexHead> ClearAsync(
        IGameIndexStore store, string index, IndexHead head, CancellationToken cancellationToken) =>
        new IndexBatch(store, index, head).WriteAsync(head.Anew(), clears: true, cancellationToken);

    public async Task LoadAsync(IEnumerable<string> games, CancellationToken cancellationToken)
    {
        List<string> keys = [.. games.Where(key => _loaded.TryAdd(key, null))];
        foreach (var entry in await FindAsync(keys, cancellationToken).ConfigureAwait(false))
            _loaded[entry.Key] = IndexHead.Read<GameRow>(entry);
    }

    public void Remember(long block, UndoRecord undo) =>
        _entries.Add(new(IndexKeys.Undo(block) + undo.Game, IndexHead.Write(undo)));

    public void Forget(IndexEntry undo) => _removals.Add(undo.Key);

    public void Announce(IndexEventKind kind, long block, IndexedGame? game)
    {
        var change = new IndexEvent(kind, head.CursorAt(++_events), block, game);
        _entries.Add(new(IndexKeys.Events(head.Build) + IndexKeys.Number(_events), IndexHead.Write(change)));
    }

    /// <exception cref="IndexMovedException">The index has another head than the batch began with.</exception>
    public async Task<IndexHead> CommitAsync(IndexHead next, CancellationToken cancellationToken)
    {
        var gains = new Dictionary<(string Board, Address Player), Standing>();
        foreach (var (key, after) in _changed)
        {
            var before = _loaded[key];
            if (before == after)
                continue;
            if (after is null)
                _removals.Add(key);
            else
                _entries.Add(new(key, IndexHead.Write(after)));

            HashSet<string> stale = before is null ? [] : [.. IndexKeys.LinksTo(before)];
            var links = after is null ? [] : IndexKeys.LinksTo(after);
            _entries.AddRange(links.Where(link => !stale.Remove(link)).Select(link => new IndexEntry(link, key)));
            _removals.AddRange(stale);
            foreach (var (board, gain) in ResultsOf(before?.Game, -1).Concat(ResultsOf(after?.Game, 1)))
                gains[(board, gain.Player)] = Sum(gains.GetValueOrDefault((board, gain.Player)), gain);
        }

        await RankAsync(gains, cancellationToken).ConfigureAwait(false);
        return await WriteAsync(next with { Events = _events }, clears: false, cancellationToken).ConfigureAwait(false);
    }

    private static IEnumerable<(string Board, Standing Gain)> ResultsOf(IndexedGame? game, int sign)
    {
        if (game is not { Phase: GamePhase.Finished, Verdict: not (null or Verdict.Refunded), Opponent: { } opponent })
            yield break;

        string?[] kinds = game.Asset is null ? [game.Kind] : [null, game.Kind];
        Address[] players = game.HouseBlock is null ? [game.Creator.Player, opponent.Player] : [game.Creator.Player];
        foreach (var player in players)
        {
            var (count, net) = game.Winner is not { } winner ? (new Standing(player) { Draws = sign }, -game.Fee / 2)
                : winner == player ? (new Standing(player) { Wins = sign }, game.Stake - game.Fee)
                : (new Standing(player) { Losses = sign }, -game.Stake);
            foreach (var kind in kinds)
            {
                yield return (IndexKeys.Board(kind, null), count);
                if (game.Asset is { } asset)
                {
                    var board = IndexKeys.Board(kind, asset.Token ?? Address.NativeAsset);
                    yield return (board, count with { Asset = asset, Net = sign * net });
                }
            }
        }
    }

    private static Standing Sum(Standing? standing, Standing gain) => standing is null ? gain : standing with
    {
        Wins = standing.Wins + gain.Wins,
        Losses = standing.Losses + gain.Losses,
        Draws = standing.Draws + gain.Draws,
        Net = BigInteger.Add(standing.Net, gain.Net),
    };

    private async Task RankAsync(
        Dictionary<(string Board, Address Player), Standing> gains, CancellationToken cancellationToken)
    {
        List<string> keys = [.. gains.Keys.Select(each => IndexKeys.Standing(each.Board, each.Player))];
        var stored = (await FindAsync(keys, cancellationToken).ConfigureAwait(false))
            .ToDictionary(entry => entry.Key, IndexHead.Read<Standing>);
        foreach (var ((board, player), gain) in gains)
        {
            var key = IndexKeys.Standing(board, player);
            var before = stored.GetValueOrDefault(key);
            var after = Sum(before, gain);
            var rank = after is { Wins: 0, Losses: 0, Draws: 0 } ? null : IndexKeys.Rank(board, after);
            if (before is not null && IndexKeys.Rank(board, before) is var stale && stale != rank)
                _removals.Add(stale);
            if (rank is null)
                _removals.Add(key);
            else
                _entries.AddRange([new(key, IndexHead.Write(after)), new(rank, key)]);
        }
    }

    private async Task<IReadOnlyList<IndexEntry>> FindAsync(List<string> keys, CancellationToken cancellationToken) =>
        keys.Count == 0 ? [] : await store.FindAsync(index, keys, cancellationToken).ConfigureAwait(false);

    private async Task<IndexHead> WriteAsync(IndexHead next, bool clears, CancellationToken cancellationToken)
    {
        next = next with { Revision = head.Revision + 1 };
        var guard = new IndexEntry(IndexKeys.Head, IndexHead.Write(next));

        // In key order, a B-tree takes them page by page.
        _entries.Sort((left, right) => string.CompareOrdinal(left.Key, right.Key));
        var write = new IndexWrite(guard, head.Stored, _entries, _removals) { Clears = clears };
        return await store.TryWriteAsync(index, write, cancellationToken).ConfigureAwait(false)
            ? next with { Stored = guard.Value }
            : throw new IndexMovedException();
    }
}
