using System.Collections.Concurrent;
using Waxseal.Client.Vault;

namespace Waxseal.Client.Tests;

/// <summary>A vault that can take its locks away, as one on a network does.</summary>
internal sealed class RevokingVault(IVault inner) : IVault
{
    private readonly ConcurrentBag<CancellationTokenSource> _leases = [];

    public void RevokeAll() => _leases.ToList().ForEach(lease => lease.Cancel());

    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
        inner.TryWriteAsync(additions, removals, cancellationToken);

    public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
        inner.FindAsync(key, cancellationToken);

    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
        inner.ListAsync(range, cancellationToken);

    public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken)
    {
        var lost = new CancellationTokenSource();
        _leases.Add(lost);
        return new VaultLease(await inner.LockAsync(name, cancellationToken), lost.Token);
    }
}
