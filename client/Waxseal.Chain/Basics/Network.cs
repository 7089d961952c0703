using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>What is at stake on a chain.</summary>
public enum NetworkKind
{
    /// <summary>Real money, or a chain that Waxseal does not know. Writing to it must be allowed explicitly.</summary>
    Main,

    /// <summary>A public test network.</summary>
    Test,

    /// <summary>A developer's own chain, with the standard test accounts.</summary>
    Dev,
}

/// <summary>A chain, as Waxseal knows it.</summary>
public sealed class Network
{
    private Network(string name, long chainId, NetworkKind kind, int confirmations, string? explorer = null)
        : this(name, chainId, kind, confirmations, explorer is null ? null : new Uri($"https://{explorer}"))
    {
    }

    [JsonConstructor]
    private Network(string name, long chainId, NetworkKind kind, int confirmations, Uri? explorer) =>
        (Name, ChainId, Kind, Confirmations, Explorer) = (name, chainId, kind, confirmations, explorer);

    /// <summary>Every chain that has a name.</summary>
    public static IReadOnlyList<Network> Known { get; } =
    [
        new("localhost", 31337, NetworkKind.Dev, 1) { Aliases = ["hardhat", "anvil"], DefaultRpcUrl = LocalRpcUrl },
        new("dev", 1337, NetworkKind.Dev, 1) { DefaultRpcUrl = LocalRpcUrl },
        new("bsc", 56, NetworkKind.Main, 3, "bscscan.com")
        {
            Aliases = ["bscMainnet"],
            DefaultRpcUrl = "https://bsc-dataseed.binance.org/",
        },
        new("bscTestnet", 97, NetworkKind.Test, 3, "testnet.bscscan.com")
        {
            DefaultRpcUrl = "https://data-seed-prebsc-1-s1.binance.org:8545/",
        },
        new("ethereum", 1, NetworkKind.Main, 3, "etherscan.io") { Aliases = ["mainnet"] },
        new("sepolia", 11155111, NetworkKind.Test, 2, "sepolia.etherscan.io"),
        new("hoodi", 560048, NetworkKind.Test, 2, "hoodi.etherscan.io"),
        new("base", 8453, NetworkKind.Main, 3, "basescan.org"),
        new("baseSepolia", 84532, NetworkKind.Test, 2, "sepolia.basescan.org"),
        new("optimism", 10, NetworkKind.Main, 3, "optimistic.etherscan.io"),
        new("optimismSepolia", 11155420, NetworkKind.Test, 2, "sepolia-optimism.etherscan.io"),
        new("arbitrum", 42161, NetworkKind.Main, 3, "arbiscan.io"),
        new("arbitrumSepolia", 421614, NetworkKind.Test, 2, "sepolia.arbiscan.io"),
        new("polygon", 137, NetworkKind.Main, 5, "polygonscan.com"),
        new("polygonAmoy", 80002, NetworkKind.Test, 3, "amoy.polygonscan.com"),
    ];

    /// <summary>Its name, such as <c>bscTestnet</c>; <c>chain-N</c> for one that is not known.</summary>
    public string Name { get; }

    /// <summary>Its EIP-155 id.</summary>
    public long ChainId { get; }

    /// <summary>What is at stake on it.</summary>
    public NetworkKind Kind { get; }

    /// <summary>How many blocks, its own included, a transaction must have before it is relied on.</summary>
    public int Confirmations { get; }

    /// <summary>Its block explorer, if it has one.</summary>
    public Uri? Explorer { get; }

    private static string LocalRpcUrl => "http://127.0.0.1:8545";

    /// <summary>An endpoint that needs no API key, if one is known. Nothing uses it unless asked to.</summary>
    [JsonInclude]
    public string? DefaultRpcUrl { get; private init; }

    /// <summary>Its other names, such as <c>anvil</c>.</summary>
    [JsonInclude]
    public IReadOnlyList<string> Aliases { get; private init; } = [];

    /// <summary>The chain with this id. One that is not known is taken to hold real money.</summary>
    public static Network FromChainId(long chainId) =>
        Known.FirstOrDefault(network => network.ChainId == chainId)
        ?? new Network($"chain-{chainId}", chainId, NetworkKind.Main, confirmations: 3);

    /// <summary>The chain with this name, in any letter case and with or without hyphens.</summary>
    /// <exception cref="ArgumentException">No chain has the name.</exception>
    public static Network FromName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var bare = name.Replace("-", "", StringComparison.Ordinal).Trim();
        return Known.FirstOrDefault(each =>
            each.Aliases.Append(each.Name).Contains(bare, StringComparer.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"Unknown network '{name}'. Give its RPC URL, or one of: "
                + $"{string.Join(", ", Known.Select(each => each.Name))}.");
    }

    /// <summary>The explorer's page for a transaction, or null without an explorer.</summary>
    public Uri? TransactionUrl(Hash32 hash) => Explorer is null ? null : new Uri(Explorer, $"tx/{hash}");

    /// <summary>The explorer's page for an address, or null without an explorer.</summary>
    public Uri? AddressUrl(Address address) => Explorer is null ? null : new Uri(Explorer, $"address/{address}");

    /// <summary>The name and the chain id.</summary>
    public override string ToString() => $"{Name} (chain {ChainId})";
}
