namespace Waxseal.Chain;

/// <summary>
/// Encrypts the values of another vault, each bound to its entry's key. The keys stay readable. An empty vault becomes
/// encrypted with its first write, and any other needs <see cref="ConvertAsync"/>.
/// </summary>
/// <remarks>
/// Reads and writes throw <see cref="VaultKeyException"/> unless the key fits. A value that was changed or moved is
/// read as <see cref="DamagedPrefix"/> and what is stored, which is never JSON, so one such entry hides no other.
/// </remarks>
public sealed class EncryptedVault : IVault
{
    /// <summary>What a value that fails authentication is read as starting with.</summary>
    public const string DamagedPrefix = "!unauthentic:";

    /// <summary>The entry that marks a vault as encrypted, and tells a wrong key from a damaged value.</summary>
    internal const string Marker = "!encryption";

    private readonly IVault _store;
    private volatile bool _keyFits;

    /// <summary>Wraps a store, which the caller keeps and disposes.</summary>
    public EncryptedVault(IVault store, VaultKey key)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(key);
        if (store is EncryptedVault)
            throw new ArgumentException("The vault has a key already.", nameof(store));
        (_store, Key) = (store is SqliteVault file ? new EncryptedFile(file) : store, key);
    }

    /// <summary>The key, for other stores that should be encrypted when the vault is.</summary>
    public VaultKey Key { get; }

    private string Name => _store is EncryptedFile file ? $"The vault {file.Path}" : "The vault";

    /// <summary>
    /// Encrypts every entry as one step, and may be repeated. A <see cref="SqliteVault"/> refuses while another has
    /// its file open, and is then rewritten so that no plaintext stays in it. With any other store, stop its other
    /// users first, and clear its logs and free space afterwards.
    /// </summary>
    /// <returns>How many entries were encrypted.</returns>
    /// <exception cref="VaultKeyException">It is encrypted already, with another key.</exception>
    public async Task<int> ConvertAsync(CancellationToken cancellationToken = default)
    {
        using var alone = await _store.LeaseAsync(Marker, cancellationToken).ConfigureAwait(false);
        while (true)
        {
            var isEncrypted = await ProvesKeyAsync(cancellationToken).ConfigureAwait(false);
            var entries = await _store.ListAsync(new VaultRange(""), cancellationToken).ConfigureAwait(false);
            if (!isEncrypted && entries.Any(entry => entry.Key == Marker))
                continue;

            // Another store cannot keep a program without the key from adding plaintext later.
            var plain = entries.Where(entry => !isEncrypted || (_store is not EncryptedFile && IsPlain(entry)))
                .ToList();
            var additions = isEncrypted ? plain : [.. plain, new VaultEntry(Marker, "")];
            if (additions.Count > 0 && !await _store
                .TryWriteAsync([.. additions.Select(Encrypt)], [.. plain.Select(each => each.Key)], cancellationToken)
                .ConfigureAwait(false))
                continue;

            if (_store is EncryptedFile file)
                await file.ScrubAsync(cancellationToken).ConfigureAwait(false);
            return plain.Count;
        }

        static bool IsPlain(VaultEntry entry) => !entry.Value.StartsWith(VaultKey.Prefix, StringComparison.Ordinal);
    }

    /// <inheritdoc/>
    public async Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions,
        IReadOnlyList<string> removals,
        CancellationToken cancellationToken = default)
    {
        if (removals.Contains(Marker) || additions.Any(entry => entry.Key == Marker))
            throw new ArgumentException($"The key {Marker} is reserved.");

        while (!await IsEncryptedAsync(cancellationToken).ConfigureAwait(false))
            await _store.TryWriteAsync([Encrypt(new(Marker, ""))], [], cancellationToken).ConfigureAwait(false);
        return await _store.TryWriteAsync([.. additions.Select(Encrypt)], removals, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public async Task<string?> FindAsync(string key, CancellationToken cancellationToken = default) =>
        await IsEncryptedAsync(cancellationToken).ConfigureAwait(false) && key != Marker
        && await _store.FindAsync(key, cancellationToken).ConfigureAwait(false) is { } value
            ? Decrypt(new VaultEntry(key, value)).Value
            : null;

    /// <inheritdoc/>
    public async Task<IReadOnlyList<VaultEntry>> ListAsync(
        VaultRange range, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(range);
        if (!await IsEncryptedAsync(cancellationToken).ConfigureAwait(false))
            return [];

        var spare = range.Limit < int.MaxValue && Marker.StartsWith(range.Prefix, StringComparison.Ordinal) ? 1 : 0;
        var stored = await _store.ListAsync(range with { Limit = range.Limit + spare }, cancellationToken)
            .ConfigureAwait(false);
        return [.. stored.Where(entry => entry.Key != Marker).Take(range.Limit).Select(Decrypt)];
    }

    /// <inheritdoc/>
    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken = default) =>
        _store.LockAsync(name, cancellationToken);

    /// <inheritdoc/>
    public Task<VaultLease> LeaseAsync(string name, CancellationToken cancellationToken = default) =>
        _store.LeaseAsync(name, cancellationToken);

    /// <inheritdoc/>
    public Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken = default) =>
        _store.TryLeaseAsync(name, cancellationToken);

    /// <summary>
    /// Refuses a vault that the key, or the lack of one, does not fit. A store that is out of order passes, since a
    /// reveal may need nothing from it.
    /// </summary>
    /// <returns>False if it is out of order.</returns>
    internal static async Task<bool> TryCheckKeyAsync(IVault vault, CancellationToken cancellationToken)
    {
        try
        {
            await CheckKeyAsync(vault, cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (error is not VaultKeyException && !cancellationToken.IsCancellationRequested)
        {
            return false;
        }
    }

    /// <summary>Only a vault that is read without its key shows the marker.</summary>
    internal static async Task CheckKeyAsync(IVault vault, CancellationToken cancellationToken)
    {
        if (await vault.FindAsync(Marker, cancellationToken).ConfigureAwait(false) is not null)
            throw VaultKeyException.Missing("The vault");
    }

    /// <returns>False if the store is still empty.</returns>
    private async ValueTask<bool> IsEncryptedAsync(CancellationToken cancellationToken)
    {
        if (_keyFits)
            return true;

        // In this order, as the marker is the first thing that another process with the key would write.
        var first = await _store.ListAsync(new VaultRange("", Limit: 1), cancellationToken).ConfigureAwait(false);
        if (first.Count == 0)
            return false;
        if (!await ProvesKeyAsync(cancellationToken).ConfigureAwait(false))
        {
            throw new VaultKeyException($"{Name} is not encrypted, and a key was given. Nothing was changed.")
            {
                IsUnencrypted = true,
            };
        }

        if (_store is EncryptedFile file)
            await file.TryScrubAsync(cancellationToken).ConfigureAwait(false);
        return _keyFits = true;
    }

    /// <returns>False if the store is not encrypted.</returns>
    private async Task<bool> ProvesKeyAsync(CancellationToken cancellationToken)
    {
        var marker = await _store.FindAsync(Marker, cancellationToken).ConfigureAwait(false);
        if (marker is not null && Key.TryDecrypt(marker, ContextOf(Marker), out _))
            return true;
        if (marker?.StartsWith(VaultKey.Prefix, StringComparison.Ordinal) == false)
        {
            throw new VaultKeyException(
                $"{Name} is encrypted in a way that this program does not know. It was left untouched; use a newer "
                + "Waxseal.");
        }

        // A marker that is damaged or gone must not lock its owner out, and any sound entry proves the key as well.
        var some = await _store.ListAsync(new VaultRange("", Limit: 16), cancellationToken).ConfigureAwait(false);
        if (some.Any(entry => Key.TryDecrypt(entry.Value, ContextOf(entry.Key), out _)))
            return true;
        return marker is not null || (some.Count > 0 && _store is EncryptedFile { IsEncrypted: true })
            ? throw VaultKeyException.Wrong(Name)
            : false;
    }

    private static string ContextOf(string key) => $"vault/{key}";

    private VaultEntry Encrypt(VaultEntry entry) =>
        entry with { Value = Key.Encrypt(entry.Value, ContextOf(entry.Key)) };

    private VaultEntry Decrypt(VaultEntry entry) => entry with
    {
        Value = Key.TryDecrypt(entry.Value, ContextOf(entry.Key), out var value) ? value : DamagedPrefix + entry.Value,
    };
}
