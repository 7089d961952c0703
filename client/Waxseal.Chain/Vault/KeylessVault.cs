namespace Waxseal.Chain;

/// <summary>
/// A store that is used without a key, and was down when it was opened. It gets no write until it has shown that it is
/// not encrypted, as it would take plaintext. A <see cref="SqliteVault"/> refuses that by itself.
/// </summary>
internal sealed class KeylessVault(IVault store) : IVault
{
    private volatile bool _isPlain;

    /// <returns>The store itself, if it can be checked now.</returns>
    public static async Task<IVault> OpenAsync(IVault store, CancellationToken cancellationToken) =>
        await EncryptedVault.TryCheckKeyAsync(store, cancellationToken).ConfigureAwait(false)
            ? store
            : new KeylessVault(store);

    public async Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken)
    {
        if (!_isPlain)
            await EncryptedVault.CheckKeyAsync(store, cancellationToken).ConfigureAwait(false);
        _isPlain = true;
        return await store.TryWriteAsync(additions, removals, cancellationToken).ConfigureAwait(false);
    }

    public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
        store.FindAsync(key, cancellationToken);

    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
        store.ListAsync(range, cancellationToken);

    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
        store.LockAsync(name, cancellationToken);

    public Task<VaultLease> LeaseAsync(string name, CancellationToken cancellationToken) =>
        store.LeaseAsync(name, cancellationToken);

    public Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken) =>
        store.TryLeaseAsync(name, cancellationToken);
}
