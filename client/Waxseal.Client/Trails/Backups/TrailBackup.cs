using System.Text.Json;
using Waxseal.Client.Vault;

namespace Waxseal.Client.Trails;

/// <summary>
/// Copies every trail of a store, and a vault with them, to and from one file. It streams, so it suits any size, and
/// also moves trails to another kind of store or another key.
/// </summary>
public static class TrailBackup
{
    private const string What = "backup";
    private const long MaxItemBytes = 1L << 30;

    /// <summary>Whether a file starts as a backup does, and so is not the export of a vault alone.</summary>
    public static bool IsBackup(string path)
    {
        // A pipe has no length, and must not lose its start to this look.
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return false;

        using var reader = new StreamReader(path);
        var start = new char[256];
        var text = start.AsSpan(0, reader.ReadBlock(start)).TrimStart();
        return text is ['[', ..] && text.Contains(BackupHeader.Name, StringComparison.Ordinal);
    }

    /// <summary>
    /// Writes a file that its owner alone can read, whole or not at all. Writers may go on meanwhile.
    /// </summary>
    /// <exception cref="IOException">The file exists, and may not be replaced.</exception>
    /// <exception cref="VaultKeyException">A trail is encrypted with another key than the one given.</exception>
    public static async Task<TrailBackupResult> ExportAsync(
        ITrailStore store,
        string path,
        TrailBackupOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        options ??= new();
        var fileKey = options.Plaintext ? null : options.FileKey ?? options.Key;
        using var target = new AtomicFile(path);
        var (file, vaultEntries, entries) = (new JsonArrayFile(target.Stream), 0, 0L);
        var header = new BackupHeader(BackupHeader.Name, BackupHeader.Version, fileKey?.Encrypt("", What));
        if (options.Vault is { } vault)
        {
            var scratch = $"{target.TemporaryPath}.vault";
            try
            {
                var how = new VaultExportOptions { Key = fileKey, Plaintext = options.Plaintext };
                vaultEntries = await VaultBackup.ExportAsync(vault, scratch, how, cancellationToken)
                    .ConfigureAwait(false);
                var bytes = await File.ReadAllBytesAsync(scratch, cancellationToken).ConfigureAwait(false);
                header = header with { Vault = JsonSerializer.Deserialize<JsonElement>(bytes) };
            }
            finally
            {
                File.Delete(scratch);
            }
        }

        file.Add(header);
        var trails = await store.ListAsync(null, cancellationToken).ConfigureAwait(false);
        foreach (var trail in trails)
        {
            var storage = await store.OpenAsync(trail, cancellationToken).ConfigureAwait(false);
            entries += await WriteAsync(file, trail, storage, options.Key, fileKey, cancellationToken)
                .ConfigureAwait(false);
        }

        await file.FinishAsync(cancellationToken).ConfigureAwait(false);
        target.Commit(options.Overwrite);
        return new(trails.Count, entries, vaultEntries);
    }

    /// <summary>
    /// Adds what the store lacks and repairs damaged fields, each trail as one step. It never replaces a sound entry,
    /// and never brings back one that the store has erased.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is no backup, or is cut short. Earlier trails stay.</exception>
    /// <exception cref="VaultKeyException">A key does not fit the file, the vault or a trail.</exception>
    public static async Task<TrailRestoreResult> RestoreAsync(
        ITrailStore store,
        string path,
        TrailBackupOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        options ??= new();
        using var source = File.OpenRead(path);
        var items = new BackupReader(JsonArrayFile.ReadAsync(source, MaxItemBytes, cancellationToken));
        await using var reading = items.ConfigureAwait(false);
        var (header, fileKey) = (await items.ReadHeaderAsync().ConfigureAwait(false), options.FileKey ?? options.Key);
        if (header.KeyCheck is { } check && fileKey?.TryDecrypt(check, What, out _) != true)
        {
            throw new VaultKeyException(
                $"The backup {path} is encrypted{(fileKey is null ? ", and no key was given" : " with another key")}. "
                + "Nothing was changed.");
        }

        // A vault that is encrypted refuses this without its key, so no plaintext trail is put beside it.
        if (options.Vault is not null)
            await options.Vault.ListAsync(new VaultRange("", Limit: 1), cancellationToken).ConfigureAwait(false);

        var vault = header.Vault is { } export && options.Vault is not null
            ? await RestoreVaultAsync(export, options, fileKey, cancellationToken).ConfigureAwait(false)
            : null;
        var trails = new List<RestoredTrail>();
        while (await items.NextTrailAsync().ConfigureAwait(false) is { } trail)
        {
            var storage = await store.OpenAsync(trail.Info, cancellationToken).ConfigureAwait(false);
            trails.Add(await new TrailRestore(trail, storage, fileKey, options.Key).RunAsync(items, cancellationToken)
                .ConfigureAwait(false));
        }

        return new(trails, vault);
    }

    private static async Task<long> WriteAsync(
        JsonArrayFile file,
        TrailInfo trail,
        ITrailStorage storage,
        VaultKey? key,
        VaultKey? fileKey,
        CancellationToken token)
    {
        var (from, to) = (new ContentCipher(trail, key), new ContentCipher(trail, fileKey));
        var (size, tree) = (await storage.CountAsync(token).ConfigureAwait(false), new Frontier(0, []));
        var root = await storage.RootAsync(size, token).ConfigureAwait(false);
        file.Add(new BackupItem(Trail: new(trail, size, root)));
        await foreach (var page in storage.PagesAsync(size, token).ConfigureAwait(false))
        {
            foreach (var entry in page)
            {
                var (leaf, content) = (entry.Leaf, from.Reveal(entry));
                tree.Append(leaf.Hash());
                file.Add(new BackupItem(
                    Leaf: leaf.ToArray(), Content: content is null ? null : to.Protect(content, leaf.FieldsHash)));
            }

            await file.FlushAsync(token).ConfigureAwait(false);
        }

        // Better to fail than to replace a sound backup with one that cannot be restored.
        if (tree.Root != root)
            throw new TrailException(TrailProblem.Storage, $"The leaves of the trail '{trail.Name}' are damaged.");

        var above = 0L;
        while (await storage.ListAnchorsAsync(above, 1024, token).ConfigureAwait(false) is [.., var last] anchors)
        {
            foreach (var anchor in anchors.Where(anchor => anchor.Size <= size))
                file.Add(new BackupItem(Anchor: anchor));
            await file.FlushAsync(token).ConfigureAwait(false);
            above = last.Size;
        }

        return size;
    }

    private static async Task<VaultImport> RestoreVaultAsync(
        JsonElement export, TrailBackupOptions options, VaultKey? fileKey, CancellationToken token)
    {
        var scratch = Directory.CreateTempSubdirectory("waxseal-");
        try
        {
            var path = Path.Combine(scratch.FullName, "vault.json");
            AtomicFile.WriteAllText(path, export.GetRawText());
            return await VaultBackup.ImportAsync(options.Vault!, path, options.Shapes, fileKey, token)
                .ConfigureAwait(false);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
