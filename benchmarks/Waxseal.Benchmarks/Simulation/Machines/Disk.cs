using Waxseal.Client.Vault;

namespace Waxseal.Benchmarks.Simulation;

/// <summary>A vault's entries and locks, in memory, which outlive the processes that share them.</summary>
internal sealed class Disk
{
    private readonly SortedDictionary<string, string> _entries = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Held> _locks = [];

    /// <summary>How many faults are keeping it from being written.</summary>
    public int Failures { get; set; }

    public IVault OpenIn(Process process) => new Vault(this, process);

    public bool Lists(ChainGame game) => _entries.Keys.Any(key =>
        key.Contains("/open/", StringComparison.Ordinal)
        && key.EndsWith($"/{game.Kind.Name}/{game.Contract}/{game.Id}", StringComparison.Ordinal));

    /// <summary>Leaves an unreadable entry beside a sound one.</summary>
    public void Damage(Random random)
    {
        if (_entries.Count > 0)
            _entries[_entries.Keys.ElementAt(random.Next(_entries.Count)) + "999"] = "{\"cut\":";
    }

    private sealed class Vault(Disk disk, Process process) : IVault
    {
        public async Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken)
        {
            await process.SideEffectAsync();
            cancellationToken.ThrowIfCancellationRequested();
            if (disk.Failures > 0)
                throw new VaultException("The vault cannot be written: database or disk is full.");
            if (additions.Any(entry => disk._entries.ContainsKey(entry.Key) && !removals.Contains(entry.Key)))
                return false;

            foreach (var key in removals)
                disk._entries.Remove(key);
            foreach (var entry in additions)
                disk._entries.Add(entry.Key, entry.Value);
            await process.SideEffectAsync();
            return true;
        }

        public async Task<string?> FindAsync(string key, CancellationToken cancellationToken)
        {
            await process.CheckpointAsync();
            return disk._entries.GetValueOrDefault(key);
        }

        public async Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken)
        {
            await process.CheckpointAsync();
            var entries = disk._entries
                .Where(entry => entry.Key.StartsWith(range.Prefix, StringComparison.Ordinal)
                    && string.CompareOrdinal(entry.Key, range.After) > 0)
                .Select(entry => new VaultEntry(entry.Key, entry.Value));
            return [.. (range.Descending ? entries.Reverse() : entries).Take(range.Limit)];
        }

        public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
            (await LockAsync(name, wait: true, cancellationToken))!;

        public async Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken) =>
            await LockAsync(name, wait: false, cancellationToken) is { } held ? VaultLease.Of(held) : null;

        private async Task<IDisposable?> LockAsync(string name, bool wait, CancellationToken cancellationToken)
        {
            await process.CheckpointAsync();
            while (disk._locks.TryGetValue(name, out var other))
            {
                if (!wait)
                    return null;
                await other.Released.Task.WaitAsync(cancellationToken);
                await process.CheckpointAsync();
            }

            var held = disk._locks[name] = new Held(disk, name);
            process.OnKill(held.Dispose);
            return held;
        }
    }

    private sealed class Held(Disk disk, string name) : IDisposable
    {
        public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose()
        {
            if (Released.TrySetResult())
                disk._locks.Remove(name);
        }
    }
}
