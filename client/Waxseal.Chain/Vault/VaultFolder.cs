using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// The entries of a vault under one path, as records in <see cref="WaxsealJson"/>. Reading one that is damaged throws
/// a <see cref="VaultException"/> with its <see cref="VaultException.DamagedKey"/>.
/// </summary>
/// <param name="vault">The store.</param>
/// <param name="path">What the keys start with, less the final slash.</param>
public sealed class VaultFolder(IVault vault, string path)
{
    private static readonly ConditionalWeakTable<IVault, ConcurrentDictionary<string, bool>> Reported = [];

    private readonly string _prefix = path + "/";

    /// <summary>The store, for a write that spans several entries.</summary>
    public IVault Vault => vault;

    /// <summary>A name that sorts as its number does, if that is not negative.</summary>
    public static string Sortable(long number) => number.ToString("D19", CultureInfo.InvariantCulture);

    /// <summary>
    /// A folder below this one, or with no parts this one. Each is written in the invariant culture, and not escaped.
    /// </summary>
    public VaultFolder Sub(params object[] parts) =>
        new(
            vault,
            string.Join('/', parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture)).Prepend(path)));

    /// <summary>The vault's key for a name in this folder.</summary>
    public string KeyOf(string name) => _prefix + name;

    /// <summary>A record as <see cref="IVault.TryWriteAsync"/> takes it. Nothing is written.</summary>
    public VaultEntry Entry<T>(string name, T record) =>
        new(KeyOf(name), JsonSerializer.Serialize(record, WaxsealJson.Stored));

    /// <summary>Stores a record durably.</summary>
    /// <returns>False if the name is taken, in which case its record stays as it was.</returns>
    public Task<bool> TryAddAsync<T>(string name, T record, CancellationToken cancellationToken = default) =>
        vault.TryWriteAsync([Entry(name, record)], [], cancellationToken);

    /// <summary>Stores a record in place of any that has the name, as one step.</summary>
    public Task<bool> TryReplaceAsync<T>(string name, T record, CancellationToken cancellationToken = default) =>
        vault.TryWriteAsync([Entry(name, record)], [KeyOf(name)], cancellationToken);

    /// <summary>Stores a record unless the name is taken, and returns whichever the vault now holds.</summary>
    public async Task<T> GetOrAddAsync<T>(string name, T record, CancellationToken cancellationToken = default)
        where T : class
    {
        while (!await TryAddAsync(name, record, cancellationToken).ConfigureAwait(false))
        {
            if (await FindAsync<T>(name, cancellationToken).ConfigureAwait(false) is { } existing)
                return existing;
        }

        return record;
    }

    /// <summary>The record with a name, or null.</summary>
    public async Task<T?> FindAsync<T>(string name, CancellationToken cancellationToken = default)
        where T : class =>
        await vault.FindAsync(KeyOf(name), cancellationToken).ConfigureAwait(false) is { } value
            ? Read<T>(new VaultEntry(KeyOf(name), value)).Record
            : null;

    /// <summary>Records in order of name, those of subfolders included. A damaged one is an error.</summary>
    public Task<IReadOnlyList<(string Name, T Record)>> ListAsync<T>(CancellationToken cancellationToken) =>
        ListAsync<T>(null, int.MaxValue, cancellationToken);

    /// <summary>One page of them: at most <paramref name="limit"/>, whose names follow a name.</summary>
    public async Task<IReadOnlyList<(string Name, T Record)>> ListAsync<T>(
        string? after, int limit, CancellationToken cancellationToken)
    {
        var range = new VaultRange(_prefix, after is null ? null : KeyOf(after), limit);
        return [.. (await vault.ListAsync(range, cancellationToken).ConfigureAwait(false)).Select(Read<T>)];
    }

    /// <summary>Records in order of name. A damaged entry is passed over, with one warning.</summary>
    public Task<IReadOnlyList<(string Name, T Record)>> ListReadableAsync<T>(
        ILogger logger, CancellationToken cancellationToken) =>
        ListReadableAsync<T>(logger, null, cancellationToken);

    /// <summary>The same, and gives the name of each damaged entry to <paramref name="damaged"/> every time.</summary>
    public async Task<IReadOnlyList<(string Name, T Record)>> ListReadableAsync<T>(
        ILogger logger, Action<string>? damaged, CancellationToken cancellationToken)
    {
        var records = new List<(string, T)>();
        foreach (var entry in await vault.ListAsync(new VaultRange(_prefix), cancellationToken).ConfigureAwait(false))
        {
            var name = entry.Key[_prefix.Length..];
            if (WaxsealJson.TryRead<T>(entry.Value, out var record))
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
    public async Task<T?> LastAsync<T>(CancellationToken cancellationToken = default)
        where T : class
    {
        var range = new VaultRange(_prefix, Limit: 1, Descending: true);
        return await vault.ListAsync(range, cancellationToken).ConfigureAwait(false) is [var last]
            ? Read<T>(last).Record
            : null;
    }

    /// <summary>Removes a record, if it is there.</summary>
    public Task RemoveAsync(string name, CancellationToken cancellationToken = default) =>
        vault.TryWriteAsync([], [KeyOf(name)], cancellationToken);

    /// <summary>Removes everything in this folder and below it.</summary>
    public async Task ClearAsync(CancellationToken cancellationToken = default)
    {
        var entries = await vault.ListAsync(new VaultRange(_prefix), cancellationToken).ConfigureAwait(false);
        if (entries.Count > 0)
            await vault
                .TryWriteAsync([], [.. entries.Select(each => each.Key)], cancellationToken)
                .ConfigureAwait(false);
    }

    /// <summary>
    /// Waits for the lock on the folder, which release 1.0.0 respects too. In a <see cref="SqliteVault"/> each folder
    /// that is locked this way leaves an empty file behind, so lock few.
    /// </summary>
    public async Task<VaultLease> LockAsync(CancellationToken cancellationToken) =>
        VaultLease.Of(await vault.LockAsync(_prefix, cancellationToken).ConfigureAwait(false));

    /// <summary>Waits for the lock on a name, or with "" on the folder. It leaves nothing behind.</summary>
    public Task<VaultLease> LockAsync(string name, CancellationToken cancellationToken) =>
        vault.LeaseAsync(KeyOf(name), cancellationToken);

    /// <summary>The lock on a name, or null if a live task or process holds it.</summary>
    public Task<VaultLease?> TryLockAsync(string name, CancellationToken cancellationToken = default) =>
        vault.TryLeaseAsync(KeyOf(name), cancellationToken);

    private (string Name, T Record) Read<T>(VaultEntry entry) =>
        WaxsealJson.TryRead<T>(entry.Value, out var record)
            ? (entry.Key[_prefix.Length..], record)
            : throw new VaultException($"The vault's entry {entry.Key} is damaged.") { DamagedKey = entry.Key };
}
