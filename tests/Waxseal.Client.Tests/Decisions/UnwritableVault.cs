using Waxseal.Client.Vault;

namespace Waxseal.Client.Tests.Decisions;

/// <summary>A vault whose disk has no room for any write.</summary>
internal sealed class UnwritableVault(IVault vault) : IVault
{
    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
        throw new VaultException("The disk is full.");

    public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
        vault.FindAsync(key, cancellationToken);

    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
        vault.ListAsync(range, cancellationToken);

    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
        vault.LockAsync(name, cancellationToken);
}
