using Waxseal.Client.Chain;

namespace Waxseal.Cli.Common;

/// <summary>A node's URL, and the chain that it must be on if one was named.</summary>
internal sealed record ChainTarget(Uri Url, Network? Network)
{
    /// <summary>What the common options and the environment name.</summary>
    public static ChainTarget Of(Invocation run) =>
        Of(run, run.Get(CommonOptions.RpcUrl), run.Get(CommonOptions.Network));

    /// <summary>
    /// An explicit URL comes first, then the network's own variable, WAXSEAL_RPC_URL, and its default.
    /// </summary>
    public static ChainTarget Of(Invocation run, string? url, string? networkName)
    {
        var general = run.Variable("WAXSEAL_RPC_URL");
        if (url is null && general is null)
            networkName ??= run.Variable("HARDHAT_NETWORK");

        var network = networkName is null ? null : Network.FromName(networkName);
        url ??= network is null
            ? general ?? Network.LocalRpcUrl
            : run.Variable(VariablesOf(network))
                ?? general
                ?? network.DefaultRpcUrl
                ?? throw new ArgumentException(
                    $"{network.Name} needs a node: pass --rpc-url or set {VariablesOf(network)[^1]}.");

        // The URL is not quoted, as it may hold an API key.
        return Uri.TryCreate(url.Trim(), UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https"
            ? new ChainTarget(parsed, network)
            : throw new FormatException(
                "The RPC URL must start with http:// or https://, such as http://127.0.0.1:8545.");
    }

    public override string ToString() => Url.Authority;

    private static string[] VariablesOf(Network network)
    {
        var own = $"{System.Text.Json.JsonNamingPolicy.SnakeCaseUpper.ConvertName(network.Name)}_RPC_URL";
        return network.Name == "bscTestnet" ? ["E2E_TESTNET_RPC_URL", own] : [own];
    }
}
