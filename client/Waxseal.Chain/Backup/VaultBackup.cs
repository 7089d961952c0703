namespace Waxseal.Chain;

/// <summary>Copies a vault to and from a JSON file, for a backup or for another machine.</summary>
public static class VaultBackup
{
    /// <summary>Writes every entry, secrets included, to a file that its owner alone can read.</summary>
    /// <param name="vault">Any vault.</param>
    /// <param name="path">The file.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the export, which then leaves no file.</param>
    /// <returns>The number of entries.</returns>
    /// <exception cref="IOException">The file exists, and may not be replaced.</exception>
    public static async Task<int> ExportAsync(
        IVault vault, string path, VaultExportOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vault);
        options ??= new();
        if (options is { Plaintext: true, Key: not null })
            throw new ArgumentException("An export in plaintext takes no key.", nameof(options));

        var key = options.Plaintext ? null : options.Key ?? (vault as EncryptedVault)?.Key;
        var entries = await vault.ListAsync(new VaultRange(""), cancellationToken).ConfigureAwait(false);
        if (entries.Any(entry => entry.Key == EncryptedVault.Marker))
            throw VaultKeyException.Missing("The vault");
        await ExportFile.WriteAsync(path, entries, key, options.Overwrite, cancellationToken).ConfigureAwait(false);
        return entries.Count;
    }

    /// <summary>
    /// Adds the entries of an export that the vault lacks, or holds damaged. It never replaces a sound one. An entry
    /// that could not be used is left out, and named in <see cref="VaultImport.Refused"/>.
    /// </summary>
    /// <param name="vault">Any vault.</param>
    /// <param name="path">The file.</param>
    /// <param name="shapes">Checks for your own records. Those of this package are always checked.</param>
    /// <param name="key">The key of an encrypted export; by default, the vault's own.</param>
    /// <param name="cancellationToken">Stops the wait for the storage.</param>
    /// <exception cref="InvalidDataException">The file is not an export; nothing was added.</exception>
    /// <exception cref="VaultKeyException">The key does not fit the export or the vault; nothing was added.</exception>
    public static async Task<VaultImport> ImportAsync(
        IVault vault,
        string path,
        IEnumerable<VaultShape>? shapes = null,
        VaultKey? key = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vault);
        var entries = ExportFile.Read(path, key ?? (vault as EncryptedVault)?.Key);
        await EncryptedVault.TryCheckKeyAsync(vault, cancellationToken).ConfigureAwait(false);
        return await new VaultImporter(vault, [.. ChainRecords.Shapes, .. shapes ?? []])
            .ImportAsync(entries, cancellationToken)
            .ConfigureAwait(false);
    }
}

/// <summary>How to export a vault. By default, the export of an <see cref="EncryptedVault"/> has its key.</summary>
public sealed record VaultExportOptions
{
    /// <summary>Replaces the file if it exists.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Encrypts the export with this key.</summary>
    public VaultKey? Key { get; init; }

    /// <summary>Leaves the export unencrypted, even if the vault is not.</summary>
    public bool Plaintext { get; init; }
}
