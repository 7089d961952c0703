namespace Waxseal.Client.Vault;

/// <summary>Copies a vault to and from a JSON file, for a backup or for another machine.</summary>
public static class VaultTransfer
{
    /// <summary>The checks of Waxseal's own records, for <see cref="VaultBackup.ImportAsync"/>.</summary>
    public static IReadOnlyList<VaultShape> Shapes => StoredRecords.Shapes;

    /// <summary>
    /// Writes every entry, secrets included, to a file that its owner alone can read. The export of an
    /// <see cref="EncryptedVault"/> is encrypted with its key.
    /// </summary>
    /// <returns>The number of entries.</returns>
    /// <exception cref="IOException">The file exists and <paramref name="overwrite"/> is false.</exception>
    public static Task<int> ExportAsync(
        this IVault vault, string path, bool overwrite = false, CancellationToken cancellationToken = default) =>
        VaultBackup.ExportAsync(vault, path, new VaultExportOptions { Overwrite = overwrite }, cancellationToken);

    /// <summary>
    /// Adds the entries of an export that the vault lacks, or holds damaged. It never replaces a sound one. An entry
    /// that could not be used is left out, and named in <see cref="VaultImport.Refused"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is not an export; nothing was added.</exception>
    public static Task<VaultImport> ImportAsync(
        this IVault vault, string path, CancellationToken cancellationToken = default) =>
        VaultBackup.ImportAsync(vault, path, Shapes, cancellationToken: cancellationToken);
}
