using System.Text.RegularExpressions;
using Waxseal.Client.Chain;

namespace Waxseal.Cli.Common;

/// <summary>A node's URL, and the chain that it must be on if one was named.</summary>
internal sealed partial record ChainTarget(Uri Url, Network? Network)
{
    /// <summary>The URLs after the first, where several were given.</summary>
    public IReadOnlyList<Uri> Fallbacks { get; init; } = [];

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
            ? general ?? Network.FromName("localhost").DefaultRpcUrl!
            : run.Variable(VariablesOf(network))
                ?? general
                ?? network.DefaultRpcUrl
                ?? throw new ArgumentException(
                    $"{network.Name} needs a node: pass --rpc-url or set {VariablesOf(network)[^1]}.");

        var urls = Separator().Split(url.Trim()).Select(Parse).ToList();
        return new ChainTarget(urls[0], network) { Fallbacks = urls[1..] };
    }

    public override string ToString() => Url.Authority;

    // The URL is not quoted, as it may hold an API key.
    private static Uri Parse(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https"
            ? parsed
            : throw new FormatException(
                "The RPC URL must start with http:// or https://, such as http://127.0.0.1:8545.");

    // A comma may be part of a URL, so one separates only before a scheme, or a host and its port.
    [GeneratedRegex(@"\s*,\s*(?=[a-zA-Z]+://|[\w.-]+:\d+(?:[/,]|$))|\s+(?=[a-zA-Z]+://)")]
    private static partial Regex Separator();

    private static string[] VariablesOf(Network network)
    {
        var own = $"{System.Text.Json.JsonNamingPolicy.SnakeCaseUpper.ConvertName(network.Name)}_RPC_URL";
        return network.Name == "bscTestnet" ? ["E2E_TESTNET_RPC_URL", own] : [own];
    }
}
