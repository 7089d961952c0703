using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// One key's transactions on one connection, shared by every task that sends with it. Other processes are seen
/// through the vault, and other programs through the node.
/// </summary>
internal sealed class NonceQueue
{
    private static readonly ConditionalWeakTable<ChainSession, ConcurrentDictionary<Address, NonceQueue>> Queues = [];

    private readonly VaultFolder _chainFolder;
    private readonly ConcurrentDictionary<string, JournalEntry> _abandoned = new();
    private readonly Lock _lock = new();
    private QueueRound? _round;
    private long _confirmedCount;
    private bool _pruned;

    private NonceQueue(ChainSession chain, VaultFolder chainFolder, Address from)
    {
        (Chain, _chainFolder, From) = (chain, chainFolder, from);
        Journal = new SendJournal(chain, chainFolder, from);
        Locks = new SendLocks(chain, chainFolder.Sub("pending", from));
        (Limits, RollupFees) = (new NodeLimits(chain, chainFolder), new RollupFees(chain));
    }

    public ChainSession Chain { get; }

    public Address From { get; }

    public SendJournal Journal { get; }

    public SendLocks Locks { get; }

    public NodeLimits Limits { get; }

    public RollupFees RollupFees { get; }

    public static NonceQueue Of(ChainSession chain, VaultFolder chainFolder, Address from) =>
        Queues.GetOrCreateValue(chain).GetOrAdd(from, _ => new NonceQueue(chain, chainFolder, from));

    /// <summary>What this connection signed, with any key, and stopped waiting for before its fate was known.</summary>
    public static IEnumerable<JournalEntry> AbandonedOn(ChainSession chain) =>
        Queues.GetOrCreateValue(chain).Values.SelectMany(queue => queue._abandoned.Values).OrderBy(each => each.Nonce);

    /// <summary>The queue of another key, such as the sponsor who paid for an action before.</summary>
    public NonceQueue Of(Address other) => Of(Chain, _chainFolder, other);

    /// <summary>The round for this head. One also ends with time, since a pool changes between blocks.</summary>
    public QueueRound RoundAt(BlockHeader head)
    {
        lock (_lock)
            return _round is { } round && round.IsCurrentAt(head) ? round : _round = new QueueRound(this, head);
    }

    /// <summary>The nonce for a new transaction. The caller holds the turn.</summary>
    public async Task<long> NextNonceAsync(bool bestEffort, CancellationToken cancellationToken)
    {
        if (!_pruned)
            await Journal.PruneAsync(() => CountAsync("latest"), cancellationToken).ConfigureAwait(false);
        _pruned = true;

        // The node is asked every time, so that another program's transactions are seen and a refusal leaves no gap.
        var nonce = Math.Max(await CountAsync("pending").ConfigureAwait(false), Volatile.Read(ref _confirmedCount));
        for (; ; nonce++)
        {
            var claims = await Journal.ListAsync(nonce, bestEffort, cancellationToken).ConfigureAwait(false);
            if (await AnyIsAliveAsync(claims, cancellationToken).ConfigureAwait(false))
                continue;

            // Sharing its nonce is safe: whichever is mined, the other's caller learns that theirs was not.
            foreach (var claim in claims.Where(each => !each.Tags.IsFiller))
            {
                Chain.Logger.LogWarning(
                    "Transaction {Transaction} was left unfinished, and the node does not have it. It is not being "
                    + "sent again: a new transaction takes its nonce.",
                    claim);
            }

            return nonce;
        }

        Task<long> CountAsync(string block) => Chain.Node.GetNonceAsync(From, block, cancellationToken);
    }

    /// <summary>Whether someone is waiting for one of these, or the node has one.</summary>
    public async Task<bool> AnyIsAliveAsync(IEnumerable<JournalEntry> entries, CancellationToken cancellationToken)
    {
        foreach (var entry in entries)
        {
            if (await Locks.IsInUseAsync(entry.Id, cancellationToken).ConfigureAwait(false)
                || await Broadcast.IsKnownAsync(Chain.Node, entry.Hashes, cancellationToken).ConfigureAwait(false))
                return true;
        }

        return false;
    }

    public void NoteAbandoned(JournalEntry entry) => _abandoned[entry.Id] = entry;

    /// <summary>Notes that a nonce is spent for good, which a node that lags may not know.</summary>
    public void NoteFinished(JournalEntry entry, bool wasMined)
    {
        _abandoned.TryRemove(entry.Id, out _);

        // A local chain can be put back to a snapshot.
        if (!wasMined || Chain.IsLocal)
            return;
        lock (_lock)
            _confirmedCount = Math.Max(_confirmedCount, entry.Nonce + 1);
    }
}
