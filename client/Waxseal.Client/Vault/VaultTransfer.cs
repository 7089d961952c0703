using System.Text.Json;

namespace Waxseal.Client.Vault;

/// <summary>Copies a vault to and from a JSON file, for a backup or for another machine.</summary>
public static class VaultTransfer
{
    private const int FormatVersion = 1;
    private const long MaxBytes = 512 << 20;

    /// <summary>Writes every entry, secrets included, to a file that its owner alone can read.</summary>
    /// <returns>The number of entries.</returns>
    /// <exception cref="IOException">The file exists and <paramref name="overwrite"/> is false.</exception>
    public static async Task<int> ExportAsync(
        this IVault vault, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vault);
        var entries = await vault.ListAsync(new VaultRange(""), cancellationToken).ConfigureAwait(false);
        using var file = new AtomicFile(path);
        await JsonSerializer
            .SerializeAsync(file.Stream, new Export(FormatVersion, entries), WaxsealJson.Indented, cancellationToken)
            .ConfigureAwait(false);
        if (file.Stream.Length > MaxBytes)
            throw new VaultException("The vault is too large for an export. Copy its file while nothing is using it.");
        file.Commit(overwrite);
        return entries.Count;
    }

    /// <summary>Adds the entries of an export that the vault lacks. It never replaces one.</summary>
    /// <exception cref="InvalidDataException">The file is not an export; nothing was added.</exception>
    public static async Task<VaultImport> ImportAsync(
        this IVault vault, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vault);
        var entries = WaxsealJson.ReadVersioned<Export>(path, "vault export", FormatVersion, MaxBytes).Entries;
        if (entries.Any(entry => entry is null) || entries.DistinctBy(entry => entry.Key).Count() < entries.Count)
            throw new InvalidDataException($"{path} is not a vault export: an entry is null or repeated.");

        while (true)
        {
            var (missing, conflicts) = (new List<VaultEntry>(), new List<string>());
            foreach (var entry in entries)
            {
                var held = await vault.FindAsync(entry.Key, cancellationToken).ConfigureAwait(false);
                if (held is null)
                    missing.Add(entry);
                else if (held != entry.Value)
                    conflicts.Add(entry.Key);
            }

            if (await vault.TryWriteAsync(missing, [], cancellationToken).ConfigureAwait(false))
                return new VaultImport(missing.Count, entries.Count - missing.Count - conflicts.Count, conflicts);
        }
    }

    private sealed record Export(int FormatVersion, IReadOnlyList<VaultEntry> Entries);
}

/// <summary>What an import did.</summary>
/// <param name="Added">How many entries were new.</param>
/// <param name="AlreadyPresent">How many the vault held already, with the same value.</param>
/// <param name="Conflicts">The keys under which the vault holds something else, and kept it.</param>
public sealed record VaultImport(int Added, int AlreadyPresent, IReadOnlyList<string> Conflicts);
