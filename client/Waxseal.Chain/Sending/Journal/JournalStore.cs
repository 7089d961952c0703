using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// Signed transactions in a vault that may fail. A change that has to happen and cannot be stored is kept in memory,
/// where this process still sees it, and is stored after the next write that succeeds.
/// </summary>
internal sealed class JournalStore(IVault vault, ILogger logger)
{
    private const int MaxCached = 4096;

    // A null value is a removal.
    private readonly ConcurrentDictionary<string, SignedTransaction?> _unstored = new();

    // Every send reads the whole queue, and parsing it each time would be quadratic. A null version is damaged.
    private readonly ConcurrentDictionary<string, (string Json, SignedTransaction? Version)> _parsed = new();

    // The unstored changes that no later write has touched.
    private readonly Dictionary<string, VaultEntry?> _owed = [];
    private Task _catchingUp = Task.CompletedTask;
    private string? _lastWarning;

    /// <param name="folder">Where to look, subfolders included. A damaged entry is passed over.</param>
    /// <param name="bestEffort">Whether to make do with memory if the vault cannot be read.</param>
    /// <param name="cancellationToken">Stops the wait for the storage.</param>
    public async Task<Dictionary<string, SignedTransaction>> ListAsync(
        VaultFolder folder, bool bestEffort, CancellationToken cancellationToken)
    {
        var (prefix, found) = (folder.KeyOf(""), new Dictionary<string, SignedTransaction>());
        try
        {
            foreach (var entry in await vault.ListAsync(new(prefix), cancellationToken).ConfigureAwait(false))
            {
                if (Parse(entry) is { } version)
                    found[entry.Key] = version;
            }
        }
        catch (Exception error) when (bestEffort && error is not OperationCanceledException)
        {
            Warn(error);
        }

        foreach (var (key, version) in _unstored.Where(each => each.Key.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (version is null)
                found.Remove(key);
            else
                found[key] = version;
        }

        return found;
    }

    /// <summary>Removes and stores as one step. It is not cancellable, so the caller always knows the result.</summary>
    public async Task WriteAsync(
        IReadOnlyList<(VaultFolder Folder, SignedTransaction Version)> additions,
        IEnumerable<string> removals,
        bool bestEffort)
    {
        VaultEntry[] entries = [.. additions.Select(each => each.Folder.Entry(each.Version.Id, each.Version))];
        string[] keys = [.. removals.Union(entries.Select(each => each.Key))];
        if (keys.Length == 0)
            return;

        Task earlier;
        lock (_owed)
        {
            foreach (var key in keys)
                _owed.Remove(key);
            earlier = keys.Any(_unstored.ContainsKey) ? _catchingUp : Task.CompletedTask;
        }

        await earlier.ConfigureAwait(false);
        try
        {
            await StoreAsync(entries, keys).ConfigureAwait(false);
        }
        catch (Exception error) when (bestEffort)
        {
            Warn(error);
            foreach (var key in keys.Except(entries.Select(each => each.Key)))
                _unstored[key] = null;
            foreach (var (folder, version) in additions)
                _unstored[folder.KeyOf(version.Id)] = version;
            lock (_owed)
            {
                foreach (var key in keys)
                    _owed[key] = Array.Find(entries, each => each.Key == key);
            }

            return;
        }

        await CatchUpAsync().ConfigureAwait(false);
    }

    private async Task StoreAsync(VaultEntry[] entries, string[] keys)
    {
        await vault.TryWriteAsync(entries, keys, CancellationToken.None).ConfigureAwait(false);
        foreach (var key in keys)
        {
            _unstored.TryRemove(key, out _);
            _parsed.TryRemove(key, out _);
        }
    }

    // Other processes would take a transaction that was closed in memory for one whose caller may still come back.
    private async Task CatchUpAsync()
    {
        KeyValuePair<string, VaultEntry?>[] changes;
        TaskCompletionSource done;
        lock (_owed)
        {
            if (_owed.Count == 0 || !_catchingUp.IsCompleted)
                return;
            (changes, done) = ([.. _owed], new(TaskCreationOptions.RunContinuationsAsynchronously));
            _catchingUp = done.Task;
        }

        var storing = StoreAsync(
            [.. changes.Select(each => each.Value).OfType<VaultEntry>()], [.. changes.Select(each => each.Key)]);
        await storing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (_owed)
        {
            foreach (var (key, _) in storing.IsCompletedSuccessfully ? changes : [])
                _owed.Remove(key);
        }

        done.SetResult();
    }

    private SignedTransaction? Parse(VaultEntry entry)
    {
        if (_parsed.TryGetValue(entry.Key, out var known) && known.Json == entry.Value)
            return known.Version;

        if (!WaxsealJson.TryRead<SignedTransaction>(entry.Value, out var version, each => each.IsUsable()))
        {
            logger.LogWarning("The vault's entry {Key} is damaged, and was passed over.", entry.Key);
            version = null;
        }

        if (_parsed.Count >= MaxCached)
            _parsed.Clear();
        _parsed[entry.Key] = (entry.Value, version);
        return version;
    }

    private void Warn(Exception error)
    {
        var cause = SafeMessage.Of(error);
        if (Interlocked.Exchange(ref _lastWarning, cause) != cause)
            logger.LogWarning("{Cause} Going on without a record of the transaction.", cause);
    }
}
