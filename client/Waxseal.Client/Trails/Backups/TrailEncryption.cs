namespace Waxseal.Client.Trails;

/// <summary>Converts trails that were written before there was a key.</summary>
public static class TrailEncryption
{
    /// <summary>
    /// Encrypts every trail of a store that is not yet, each as one step, and leaves no plaintext in its files. It may
    /// be repeated. A program that has no key can then add nothing.
    /// </summary>
    /// <returns>How many entries were encrypted.</returns>
    /// <exception cref="VaultKeyException">A trail is encrypted with another key.</exception>
    public static async Task<long> ConvertAsync(
        ITrailStore store, VaultKey key, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(key);
        var converted = 0L;
        foreach (var trail in await store.ListAsync(null, cancellationToken).ConfigureAwait(false))
        {
            var storage = await store.OpenAsync(trail, cancellationToken).ConfigureAwait(false);
            converted += await ConvertAsync(storage, new(trail, key), cancellationToken).ConfigureAwait(false);
            await storage.ScrubAsync(cancellationToken).ConfigureAwait(false);
        }

        return converted;
    }

    private static async Task<long> ConvertAsync(ITrailStorage storage, ContentCipher cipher, CancellationToken token)
    {
        var transaction = await storage.BeginAsync(token).ConfigureAwait(false);
        await using var held = transaction.ConfigureAwait(false);
        if (transaction.KeyCheck is not null)
        {
            cipher.Require(transaction.KeyCheck);
            return 0;
        }

        var (size, converted) = (await transaction.CountAsync(token).ConfigureAwait(false), 0L);
        await foreach (var page in transaction.PagesAsync(size, token).ConfigureAwait(false))
        {
            var contents = page.Where(entry => entry.Content is not null).ToDictionary(
                entry => entry.Index, byte[]? (entry) => cipher.Protect(entry.Content!, entry.Leaf.FieldsHash));
            await transaction.ReplaceContentsAsync(contents, token).ConfigureAwait(false);
            converted += contents.Count;
        }

        transaction.KeyCheck = cipher.NewKeyCheck();
        await transaction.CommitAsync(token).ConfigureAwait(false);
        return converted;
    }
}
