namespace Waxseal.Client.Deployment;

/// <summary>Every version of every contract that Waxseal has released. The client works with all of them.</summary>
public static class ContractCatalog
{
    /// <summary>In order of name, and then from the newest to the oldest.</summary>
    public static IReadOnlyList<ContractVersion> All => field ??= [.. Entries.Select(entry => entry.Contract)];

    /// <summary>The contracts' names in Solidity, in order.</summary>
    public static IReadOnlyList<string> Names => field ??= [.. Entries.Select(entry => entry.Name).Distinct()];

    internal static IReadOnlyList<CatalogEntry> Entries { get; } =
    [
        .. CatalogEntry.Embedded()
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .ThenByDescending(entry => entry.Version),
    ];

    /// <summary>The version that this release deploys.</summary>
    /// <exception cref="ArgumentException">No contract has that name.</exception>
    public static ContractVersion Current(string name) =>
        Entries.FirstOrDefault(entry => entry.Name == name)?.Contract
        ?? throw new ArgumentException($"Unknown contract '{name}'. Choose from: {string.Join(", ", Names)}.");

    /// <summary>The version whose deployed code this is, immutables apart; null if it is none of ours.</summary>
    public static ContractVersion? Identify(byte[] code)
    {
        ArgumentNullException.ThrowIfNull(code);
        return Entries.FirstOrDefault(entry => entry.Matches(code))?.Contract;
    }
}
