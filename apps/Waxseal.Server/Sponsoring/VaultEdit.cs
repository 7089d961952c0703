using System.Globalization;
using Waxseal.Client.Vault;

namespace Waxseal.Server.Sponsoring;

/// <summary>
/// Changes several records in one durable step, under their locks. A record is filed under its revision, so that a
/// writer who has lost a lock without knowing collides with the next one, and does not overwrite it.
/// </summary>
internal sealed class VaultEdit(IVault vault) : IDisposable
{
    private readonly Dictionary<string, VaultLease> _locks = [];
    private readonly Dictionary<string, VaultEntry?> _read = [];
    private readonly Dictionary<string, string> _additions = [];
    private readonly HashSet<string> _removals = [];

    /// <summary>Holds a lock until this is disposed. Take the budgets' lock last.</summary>
    public async Task LockAsync(string name, CancellationToken cancellationToken)
    {
        if (!_locks.ContainsKey(name))
            _locks[name] = await vault.LeaseAsync(name, cancellationToken);
    }

    public async Task<T?> ReadAsync<T>(string key, CancellationToken cancellationToken)
        where T : class =>
        (_read[key] = await ServerRecords.NewestAsync(vault, key, cancellationToken)) is { } entry
            ? ServerRecords.Read<T>(entry)
            : null;

    /// <summary>Replaces a record that was read here.</summary>
    /// <returns>False if it is unchanged.</returns>
    public bool Put<T>(string key, T record)
    {
        var (old, value) = (_read[key], ServerRecords.Write(record));
        if (old?.Value == value)
            return false;

        var revision = old is null ? 0 : long.Parse(old.Key.AsSpan(key.Length + 1), CultureInfo.InvariantCulture) + 1;
        _additions[$"{key}/{VaultFolder.Sortable(revision)}"] = value;
        if (old is not null)
            _removals.Add(old.Key);
        return true;
    }

    /// <summary>Sets, or with null removes, an entry that has no revisions because it follows from a record.</summary>
    public void Mark<T>(string key, T? mark)
        where T : class
    {
        _removals.Add(key);
        if (mark is not null)
            _additions[key] = ServerRecords.Write(mark);
    }

    public async Task CommitAsync(CancellationToken cancellationToken)
    {
        if (_additions.Count + _removals.Count == 0)
            return;

        foreach (var lease in _locks.Values)
            await lease.EnsureHeldAsync(cancellationToken);
        VaultEntry[] additions = [.. _additions.Select(each => new VaultEntry(each.Key, each.Value))];
        if (!await vault.TryWriteAsync(additions, [.. _removals], cancellationToken))
            throw new LeaseLostException("a record of the server");
    }

    public void Dispose()
    {
        foreach (var lease in _locks.Values)
            lease.Dispose();
    }
}
