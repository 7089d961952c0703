using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>The entries of a vault under one path, as JSON records.</summary>
internal sealed class VaultFolder(IVault vault, string path)
{
    // Ample for a vault that can only wait for a lock to grant one that is free.
    private static readonly TimeSpan FreeLockWait = TimeSpan.FromSeconds(2);
    private static readonly ConditionalWeakTable<IVault, ConcurrentDictionary<string, bool>> Reported = [];

    private readonly string _prefix = path + "/";

    public IVault Vault => vault;

    /// <summary>A name that sorts as its number does.</summary>
    public static string Sortable(long number) => number.ToString("D19", CultureInfo.InvariantCulture);

    public VaultFolder Sub(params object[] parts) =>
        new(
            vault,
            _prefix + string.Join('/', parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture))));

    public string KeyOf(string name) => _prefix + name;

    public VaultEntry Entry<T>(string name, T record) =>
        new(KeyOf(name), JsonSerializer.Serialize(record, WaxsealJson.Stored));

    /// <returns>False if the name is taken, in which case its record stays as it was.</returns>
    public Task<bool> TryAddAsync<T>(string name, T record, CancellationToken cancellationToken) =>
        vault.TryWriteAsync([Entry(name, record)], [], cancellationToken);

    /// <summary>Stores a record in place of any that has the name, as one step.</summary>
    public Task<bool> TryReplaceAsync<T>(string name, T record, CancellationToken cancellationToken) =>
        vault.TryWriteAsync([Entry(name, record)], [KeyOf(name)], cancellationToken);

    /// <summary>Stores a record unless the name is taken, and returns whichever the vault now holds.</summary>
    public async Task<T> GetOrAddAsync<T>(string name, T record, CancellationToken cancellationToken)
        where T : class
    {
        while (!await TryAddAsync(name, record, cancellationToken).ConfigureAwait(false))
        {
            if (await FindAsync<T>(name, cancellationToken).ConfigureAwait(false) is { } existing)
                return existing;
        }

        return record;
    }

    public async Task<T?> FindAsync<T>(string name, CancellationToken cancellationToken)
        where T : class =>
        await vault.FindAsync(KeyOf(name), cancellationToken).ConfigureAwait(false) is { } value
            ? Read<T>(new VaultEntry(KeyOf(name), value)).Record
            : null;

    /// <summary>Records in order of name, those of subfolders included. A damaged one is an error.</summary>
    public async Task<IReadOnlyList<(string Name, T Record)>> ListAsync<T>(
        CancellationToken cancellationToken, string? after = null, int limit = int.MaxValue)
    {
        var range = new VaultRange(_prefix, after is null ? null : KeyOf(after), limit);
        return [.. (await vault.ListAsync(range, cancellationToken).ConfigureAwait(false)).Select(Read<T>)];
    }

    /// <summary>Like <see cref="ListAsync"/>, but a damaged entry is passed over, with one warning.</summary>
    /// <param name="logger">Takes the warning.</param>
    /// <param name="cancellationToken">Stops the wait for the storage.</param>
    /// <param name="damaged">Given the name of each damaged entry, every time.</param>
    public async Task<IReadOnlyList<(string Name, T Record)>> ListReadableAsync<T>(
        ILogger logger, CancellationToken cancellationToken, Action<string>? damaged = null)
    {
        var records = new List<(string, T)>();
        foreach (var entry in await vault.ListAsync(new VaultRange(_prefix), cancellationToken).ConfigureAwait(false))
        {
            var name = entry.Key[_prefix.Length..];
            if (VaultShape.TryRead<T>(entry.Value, out var record))
            {
                records.Add((name, record));
                continue;
            }

            damaged?.Invoke(name);
            if (Reported.GetOrCreateValue(vault).TryAdd(entry.Key, true))
                logger.LogWarning("The vault's entry {Key} is damaged, and was passed over.", entry.Key);
        }

        return records;
    }

    /// <summary>The record whose name sorts last, or null.</summary>
    public async Task<T?> LastAsync<T>(CancellationToken cancellationToken)
        where T : class
    {
        var range = new VaultRange(_prefix, Limit: 1, Descending: true);
        return await vault.ListAsync(range, cancellationToken).ConfigureAwait(false) is [var last]
            ? Read<T>(last).Record
            : null;
    }

    public Task RemoveAsync(string name, CancellationToken cancellationToken) =>
        vault.TryWriteAsync([], [KeyOf(name)], cancellationToken);

    /// <summary>Removes everything in this folder and below it.</summary>
    public async Task ClearAsync(CancellationToken cancellationToken)
    {
        var entries = await vault.ListAsync(new VaultRange(_prefix), cancellationToken).ConfigureAwait(false);
        if (entries.Count > 0)
            await vault
                .TryWriteAsync([], [.. entries.Select(each => each.Key)], cancellationToken)
                .ConfigureAwait(false);
    }

    /// <summary>Each distinct folder that is locked leaves an empty file behind, so lock few.</summary>
    public Task<IDisposable> LockAsync(CancellationToken cancellationToken) =>
        vault.LockAsync(_prefix, cancellationToken);

    /// <summary>Waits for the lock on a name, or with "" on the folder. It leaves nothing behind.</summary>
    public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
        vault is ITransientLocks locks
            ? (await locks.LockAsync(KeyOf(name), wait: true, cancellationToken).ConfigureAwait(false))!
            : await vault.LockAsync(KeyOf(name), cancellationToken).ConfigureAwait(false);

    /// <summary>The same lock, or null if a live task or process holds it.</summary>
    public async Task<IDisposable?> TryLockAsync(string name, CancellationToken cancellationToken)
    {
        if (vault is ITransientLocks locks)
            return await locks.LockAsync(KeyOf(name), wait: false, cancellationToken).ConfigureAwait(false);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(FreeLockWait);
        try
        {
            return await vault.LockAsync(KeyOf(name), limit.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return null;
        }
    }

    private (string Name, T Record) Read<T>(VaultEntry entry) =>
        VaultShape.TryRead<T>(entry.Value, out var record)
            ? (entry.Key[_prefix.Length..], record)
            : throw new VaultException($"The vault's entry {entry.Key} is damaged.") { DamagedKey = entry.Key };
}
