using Waxseal.Client.Deployment;

namespace Waxseal.Client;

/// <summary>Settings for a <see cref="WaxsealConnection"/>. The defaults match the command line's.</summary>
public sealed record ConnectionOptions : ChainOptions
{
    /// <summary>The defaults, with the errors of every Waxseal contract.</summary>
    public ConnectionOptions() => Reverts = WaxsealReverts.Decoder;

    /// <summary>Where the contracts are, instead of the record in <see cref="ChainOptions.Home"/>.</summary>
    public DeploymentRecord? Deployment { get; init; }

    /// <summary>The versions that are trusted. Tests stand in for a later release with it.</summary>
    internal IReadOnlyList<CatalogEntry> Catalog { get; init; } = ContractCatalog.Entries;
}
