namespace Waxseal.Client.Vault;

/// <summary>Copies a vault to and from a JSON file, for a backup or for another machine.</summary>
public static class VaultTransfer
{
    /// <summary>Writes every entry, secrets included, to a file that its owner alone can read.</summary>
    /// <returns>The number of entries.</returns>
    /// <exception cref="IOException">The file exists and <paramref name="overwrite"/> is false.</exception>
    public static async Task<int> ExportAsync(
        this IVault vault, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vault);
        var entries = await vault.ListAsync(new VaultRange(""), cancellationToken).ConfigureAwait(false);
        await ExportFile.WriteAsync(path, entries, overwrite, cancellationToken).ConfigureAwait(false);
        return entries.Count;
    }

    /// <summary>
    /// Adds the entries of an export that the vault lacks, or holds damaged. It never replaces a sound one. An entry
    /// that could not be used is left out, and named in <see cref="VaultImport.Refused"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is not an export; nothing was added.</exception>
    public static async Task<VaultImport> ImportAsync(
        this IVault vault, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vault);
        return await new VaultImporter(vault, StoredRecords.Shapes).ImportAsync(path, cancellationToken)
            .ConfigureAwait(false);
    }
}
