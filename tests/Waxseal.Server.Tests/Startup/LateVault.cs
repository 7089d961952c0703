using System.Collections.Concurrent;
using Waxseal.Client.Vault;

namespace Waxseal.Server.Tests.Startup;

/// <summary>As an instance sees it whose first look at each server record came before another's write.</summary>
internal sealed class LateVault(IVault shared) : IVault
{
    private readonly ConcurrentDictionary<string, bool> _seen = [];

    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
        shared.TryWriteAsync(additions, removals, cancellationToken);

    public async Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
        IsFirstLook(key) ? null : await shared.FindAsync(key, cancellationToken);

    public async Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
        IsFirstLook(range.Prefix) ? [] : await shared.ListAsync(range, cancellationToken);

    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
        shared.LockAsync(name, cancellationToken);

    private bool IsFirstLook(string key) =>
        key.StartsWith("server/", StringComparison.Ordinal) && _seen.TryAdd(key, true);
}
