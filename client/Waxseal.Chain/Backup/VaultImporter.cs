namespace Waxseal.Chain;

/// <summary>Adds an export's usable entries to a vault, as one step.</summary>
/// <param name="vault">Takes the entries.</param>
/// <param name="shapes">What is usable. A key that none of them covers may hold any text.</param>
internal sealed class VaultImporter(IVault vault, IReadOnlyList<VaultShape> shapes)
{
    public async Task<VaultImport> ImportAsync(
        IEnumerable<(string? Key, string? Value)> export, CancellationToken cancellationToken)
    {
        var (usable, refused) = (new List<VaultEntry>(), new List<string>());
        foreach (var (index, (key, value)) in export.Index())
        {
            if (key is not null && value is not null && IsUsable(new VaultEntry(key, value)))
                usable.Add(new VaultEntry(key, value));
            else
                refused.Add(string.IsNullOrEmpty(key) || key.Any(char.IsControl) ? $"#{index + 1}" : key);
        }

        // Nothing tells which of two values for one key is the right one.
        var byKey = usable.Distinct().GroupBy(entry => entry.Key).ToLookup(versions => versions.Count() == 1);
        refused.AddRange(byKey[false].Select(versions => versions.Key));
        usable = [.. byKey[true].Select(versions => versions.Single())];
        while (true)
        {
            if (await TryAddAsync(usable, cancellationToken).ConfigureAwait(false) is { } result)
                return result with { Refused = refused };
        }
    }

    /// <returns>Null if another writer took one of the keys meanwhile.</returns>
    private async Task<VaultImport?> TryAddAsync(List<VaultEntry> entries, CancellationToken cancellationToken)
    {
        var (additions, setAside) = (new List<VaultEntry>(), new List<VaultEntry>());
        var (conflicts, repaired) = (new List<string>(), new List<string>());
        foreach (var entry in entries)
        {
            var held = await vault.FindAsync(entry.Key, cancellationToken).ConfigureAwait(false);
            if (held == entry.Value)
                continue;
            if (held is not null && IsUsable(entry with { Value = held }))
            {
                if (!ShapesOf(entry).Any(shape => shape.IsCache))
                    conflicts.Add(entry.Key);
                continue;
            }

            additions.Add(entry);
            if (held is not null)
            {
                repaired.Add(entry.Key);
                setAside.Add(new VaultEntry($"damaged/{entry.Key}/{Guid.CreateVersion7():N}", held));
            }
        }

        var present = entries.Count - additions.Count - conflicts.Count;
        return additions.Count == 0
            || await vault.TryWriteAsync([.. additions, .. setAside], repaired, cancellationToken).ConfigureAwait(false)
            ? new VaultImport(additions.Count, present, conflicts) { Repaired = repaired }
            : null;
    }

    private bool IsUsable(VaultEntry entry) =>
        entry.Key != EncryptedVault.Marker
        && !entry.Value.StartsWith(EncryptedVault.DamagedPrefix, StringComparison.Ordinal)
        && ShapesOf(entry).All(shape => shape.Accepts(entry));

    private IEnumerable<VaultShape> ShapesOf(VaultEntry entry) => shapes.Where(shape => shape.Covers(entry.Key));
}
