using System.Collections.Concurrent;
using Waxseal.Client.Vault;

/// <summary>A user's own vault, with the four methods that the interface had in 1.0.0.</summary>
internal sealed class OwnVault : IVault
{
    private readonly SortedDictionary<string, string> _entries = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _locks = new();

    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken)
    {
        lock (_entries)
        {
            if (additions.Any(entry => _entries.ContainsKey(entry.Key) && !removals.Contains(entry.Key)))
                return Task.FromResult(false);
            foreach (var key in removals)
                _entries.Remove(key);
            foreach (var (key, value) in additions)
                _entries.Add(key, value);
            return Task.FromResult(true);
        }
    }

    public Task<string?> FindAsync(string key, CancellationToken cancellationToken)
    {
        lock (_entries)
            return Task.FromResult(_entries.GetValueOrDefault(key));
    }

    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken)
    {
        lock (_entries)
        {
            var found = _entries
                .Where(each => each.Key.StartsWith(range.Prefix, StringComparison.Ordinal))
                .Where(each => string.CompareOrdinal(each.Key, range.After) > 0)
                .Select(each => new VaultEntry(each.Key, each.Value));
            return Task.FromResult<IReadOnlyList<VaultEntry>>(
                [.. (range.Descending ? found.Reverse() : found).Take(range.Limit)]);
        }
    }

    public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken)
    {
        var gate = _locks.GetOrAdd(name, _ => new SemaphoreSlim(1));
        await gate.WaitAsync(cancellationToken);
        return new Held(gate);
    }

    private sealed class Held(SemaphoreSlim gate) : IDisposable
    {
        public void Dispose() => gate.Release();
    }
}
