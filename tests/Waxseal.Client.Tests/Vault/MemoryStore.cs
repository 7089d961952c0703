using Waxseal.Client.Vault;

namespace Waxseal.Client.Tests.Vault;

internal enum StoreFault
{
    None,
    Overwrites,
    KeepsHalfAWrite,
    AddsBeforeRemoving,
    SortsInAnyCase,
    MatchesPrefixInAnyCase,
    TrimsValues,
    CachesReads,
    LocksPerHandle,
    OneLockForAll,
    ReleasesTwice,
    HidesLoss,
}

/// <summary>
/// Stands in for a database server: its handles have only the four methods, lose their locks when they are cut off,
/// and learn of that only by asking.
/// </summary>
internal sealed class MemoryStore(StoreFault fault = StoreFault.None)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Lease> _locks = [];
    private Dictionary<string, string> _entries = [];

    public Handle Open() => new(this, fault);

    internal sealed class Handle(MemoryStore store, StoreFault fault) : IVault
    {
        private readonly Guid _id = Guid.NewGuid();
        private Dictionary<string, string>? _cached;

        /// <summary>Runs before each write.</summary>
        public Action? Writing { get; set; }

        public void CutOff(bool isNoticed = false)
        {
            lock (store._gate)
            {
                foreach (var (name, lease) in store._locks.Where(each => each.Value.Owner == this).ToList())
                {
                    store._locks.Remove(name);
                    lease.IsGone = fault != StoreFault.HidesLoss;
                    if (isNoticed)
                        _ = lease.Loss.CancelAsync();
                }
            }
        }

        public Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken)
        {
            Writing?.Invoke();
            lock (store._gate)
            {
                var next = fault == StoreFault.KeepsHalfAWrite ? store._entries : new(store._entries);
                foreach (var key in fault == StoreFault.AddsBeforeRemoving ? [] : removals)
                    next.Remove(key);
                foreach (var (key, value) in additions)
                {
                    if (next.ContainsKey(key) && fault != StoreFault.Overwrites)
                        return Task.FromResult(false);
                    next[key] = fault == StoreFault.TrimsValues ? value.Trim() : value;
                }

                store._entries = next;
                return Task.FromResult(true);
            }
        }

        public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
            Task.FromResult(store._entries.GetValueOrDefault(key));

        public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken)
        {
            var order = fault == StoreFault.SortsInAnyCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
            var match = fault == StoreFault.MatchesPrefixInAnyCase
                ? StringComparison.OrdinalIgnoreCase
                : StringComparison.Ordinal;
            var found = (fault == StoreFault.CachesReads ? _cached ??= store._entries : store._entries)
                .Where(each => each.Key.StartsWith(range.Prefix, match) && order.Compare(each.Key, range.After) > 0)
                .OrderBy(each => each.Key, order)
                .Select(each => new VaultEntry(each.Key, each.Value));
            return Task.FromResult<IReadOnlyList<VaultEntry>>(
                [.. (range.Descending ? found.Reverse() : found).Take(range.Limit)]);
        }

        public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken)
        {
            name = fault == StoreFault.OneLockForAll ? "" : fault == StoreFault.LocksPerHandle ? $"{_id}{name}" : name;
            for (; ; await Task.Delay(2, cancellationToken))
            {
                lock (store._gate)
                {
                    if (store._locks.ContainsKey(name))
                        continue;
                    Lease? lease = null;
                    var release = new Release(() =>
                    {
                        lock (store._gate)
                        {
                            if (fault == StoreFault.ReleasesTwice || store._locks.GetValueOrDefault(name) == lease)
                                store._locks.Remove(name);
                        }
                    });
                    store._locks[name] = lease = new Lease(this, release, new CancellationTokenSource());
                    return fault == StoreFault.ReleasesTwice ? release : lease;
                }
            }
        }
    }

    private sealed class Release(Action release) : IDisposable
    {
        public void Dispose() => release();
    }

    private sealed class Lease(Handle owner, IDisposable held, CancellationTokenSource loss)
        : VaultLease(held, loss.Token)
    {
        public Handle Owner => owner;

        public CancellationTokenSource Loss { get; } = loss;

        public bool IsGone { get; set; }

        public override async ValueTask EnsureHeldAsync(CancellationToken cancellationToken = default)
        {
            if (IsGone)
                await Loss.CancelAsync();
            await base.EnsureHeldAsync(cancellationToken);
        }
    }
}
