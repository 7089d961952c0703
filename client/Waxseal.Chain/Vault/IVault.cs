using Waxseal.Chain;

namespace Waxseal.Client.Vault;

/// <summary>
/// Durable storage for secrets and for what they open: text values under keys that read like paths. A value never
/// changes once it is written. An implementation must be safe for many threads, and reports failure by throwing.
/// </summary>
public interface IVault
{
    /// <summary>Removes and adds entries as one step, which survives a power cut once this returns.</summary>
    /// <param name="additions">New entries.</param>
    /// <param name="removals">Keys to remove first. One that is missing is ignored.</param>
    /// <param name="cancellationToken">Stops the wait for the storage.</param>
    /// <returns>False, with nothing changed, if an addition's key is taken.</returns>
    Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions,
        IReadOnlyList<string> removals,
        CancellationToken cancellationToken = default);

    /// <summary>The value under a key, or null.</summary>
    Task<string?> FindAsync(string key, CancellationToken cancellationToken = default);

    /// <summary>The entries in a range, in the ordinal order of their keys.</summary>
    Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken = default);

    /// <summary>
    /// Waits for a named lock that excludes every other user of the vault, in any process. Disposing releases it,
    /// and so does the death of its holder. If it can be lost, return a <see cref="VaultLease"/>.
    /// </summary>
    Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken = default);

    /// <summary>
    /// Waits for the same lock as <see cref="LockAsync"/>. Every game and transaction has one, so it should leave
    /// nothing behind.
    /// </summary>
    async Task<VaultLease> LeaseAsync(string name, CancellationToken cancellationToken = default) =>
        VaultLease.Of(await LockAsync(name, cancellationToken).ConfigureAwait(false));

    /// <summary>
    /// The same lock if it is free, or else null. By default, one that is not granted in two seconds counts as held.
    /// </summary>
    async Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken = default)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(TimeSpan.FromSeconds(2));
        try
        {
            return await LeaseAsync(name, limit.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return null;
        }
    }
}

/// <summary>One stored value.</summary>
/// <param name="Key">Where it is filed, such as <c>chain/games/contract/id/player/turn/commitment</c>.</param>
/// <param name="Value">JSON text, which may be secret.</param>
public sealed record VaultEntry(string Key, string Value)
{
    /// <summary>The key alone, so that a secret cannot slip into a log.</summary>
    public override string ToString() => Key;
}

/// <summary>Which entries to list.</summary>
/// <param name="Prefix">What their keys start with; empty for all.</param>
/// <param name="After">If given, only keys that sort after this one.</param>
/// <param name="Limit">The most entries to return.</param>
/// <param name="Descending">Whether to start from the last key.</param>
public sealed record VaultRange(string Prefix, string? After = null, int Limit = int.MaxValue, bool Descending = false);

/// <summary>The vault could not be read or written, so nothing that depended on it was sent.</summary>
/// <param name="message">The cause, and what to do about it.</param>
/// <param name="innerException">The storage's own error.</param>
public sealed class VaultException(string message, Exception? innerException = null)
    : WaxsealException(message, innerException)
{
    /// <summary>The entry that cannot be read, if the vault itself is sound.</summary>
    public string? DamagedKey { get; init; }
}
