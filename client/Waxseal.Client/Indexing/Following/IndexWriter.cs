using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Client.Indexing;

/// <summary>Moves an index on, or back. Each move is one write, fenced by the head that the last one left.</summary>
internal sealed class IndexWriter(IGameIndexStore store, string index, IndexHead head)
{
    /// <summary>The most changes that one write undoes. Past it, the index is built again.</summary>
    public const int MaxUndo = 5_000;

    public IndexHead Head { get; private set; } = head;

    public async Task ClearAsync(CancellationToken cancellationToken) =>
        Head = await IndexBatch.ClearAsync(store, index, Head, cancellationToken).ConfigureAwait(false);

    public async Task SetAsync(IndexHead next, CancellationToken cancellationToken)
    {
        if (next != Head)
            Head = await new IndexBatch(store, index, Head).CommitAsync(next, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Takes in the steps of whole blocks.</summary>
    /// <exception cref="MissingLogsException">One does not follow from what the index holds.</exception>
    public async Task ApplyAsync(
        (LogContext At, LogStep Step)[] steps, IndexHead next, CancellationToken cancellationToken)
    {
        var batch = new IndexBatch(store, index, Head);
        var keys = steps.Select(each => each.Step).SelectMany(
            step => (long[])[step.Id, step.Follows ?? step.Id], (step, id) => IndexKeys.Game(step.Kind, id));
        await batch.LoadAsync(keys, cancellationToken).ConfigureAwait(false);
        foreach (var block in steps.GroupBy(each => each.At.Block))
        {
            var touched = new OrderedDictionary<string, UndoRecord>();
            foreach (var (at, step) in block)
            {
                var key = IndexKeys.Game(step.Kind, step.Id);
                if (step.Follows is { } earlier && batch[IndexKeys.Game(step.Kind, earlier)] is null)
                    throw new MissingLogsException(step.Kind, earlier);
                var undo = touched.GetValueOrDefault(key) ?? new(key, batch[key], 0);
                touched[key] = undo with { Logs = undo.Logs + 1 };
                batch[key] = After(batch[key], step, at);
            }

            foreach (var (key, undo) in touched)
            {
                batch.Remember(block.Key, undo);
                if (batch[key] != undo.Before)
                    batch.Announce(IndexEventKind.Changed, block.Key, batch[key]!.Game);
            }
        }

        Head = await batch.CommitAsync(next with { Logs = Head.Logs + steps.Length }, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Undoes every block after a cursor's.</summary>
    /// <returns>False if they were too many, so that the index was emptied instead.</returns>
    public async Task<bool> UndoAsync(LogCursor cursor, CancellationToken cancellationToken)
    {
        var range = new IndexRange(IndexKeys.Undo(cursor.Block + 1), $"u/{IndexKeys.End}", MaxUndo + 1);
        var entries = await store.ListAsync(index, range, cancellationToken).ConfigureAwait(false);
        if (entries.Count > MaxUndo)
        {
            await ClearAsync(cancellationToken).ConfigureAwait(false);
            return false;
        }

        var batch = new IndexBatch(store, index, Head);
        List<UndoRecord> records = [.. entries.Select(IndexHead.Read<UndoRecord>)];
        await batch.LoadAsync(records.Select(undo => undo.Game), cancellationToken).ConfigureAwait(false);
        var block = Math.Max(cursor.Block, 0);
        if (records.Count > 0)
            batch.Announce(IndexEventKind.Reorganized, block, null);
        foreach (var entry in entries)
            batch.Forget(entry);

        // A game's earliest record has it as it was before any of these blocks.
        foreach (var (key, before, _) in records.DistinctBy(undo => undo.Game))
        {
            var kind = before is null ? IndexEventKind.Removed : IndexEventKind.Changed;
            batch.Announce(kind, block, (before ?? batch[key])?.Game);
            batch[key] = before;
        }

        var next = Head with { Cursor = cursor, Logs = Head.Logs - records.Sum(undo => undo.Logs) };
        if (next.Checked?.Block > cursor.Block)
            next = next with { Checked = cursor, CheckedLogs = next.Logs };
        Head = await batch.CommitAsync(next, cancellationToken).ConfigureAwait(false);
        return true;
    }

    private static GameRow? After(GameRow? row, LogStep step, LogContext at)
    {
        var game = step.Apply(row?.Game);
        var place = PlaceOf(at.Log);
        return game == row?.Game
            ? row
            : new(game with { Block = at.Block, UpdatedAt = at.Time }, row?.Created ?? place, place);
    }

    private static string PlaceOf(FilterLog log) =>
        IndexKeys.Place((long)log.BlockNumber.Value, (long)log.LogIndex.Value);
}
