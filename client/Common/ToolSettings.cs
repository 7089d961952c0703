using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Waxseal.Client.Chain;

namespace Waxseal;

/// <summary>What the tool and a deployment script must read alike from their options and variables.</summary>
internal static partial class ToolSettings
{
    /// <summary>A given URL comes first, then the network's own variable, WAXSEAL_RPC_URL, and its default.</summary>
    /// <param name="variable">Gives a variable, trimmed; null if it is blank.</param>
    /// <param name="url">One URL or several, if any was given.</param>
    /// <param name="networkName">The network, if one was named.</param>
    /// <param name="urlOption">The option that gives a URL, for the message.</param>
    public static (List<Uri> Urls, Network? Network) FindNodes(
        Func<string, string?> variable, string? url, string? networkName, string urlOption)
    {
        var general = variable("WAXSEAL_RPC_URL");
        if (url is null && general is null)
            networkName ??= variable("HARDHAT_NETWORK");

        var network = networkName is null ? null : Network.FromName(networkName);
        url ??= network is null
            ? general ?? Network.FromName("localhost").DefaultRpcUrl!
            : VariablesOf(network).Select(variable).FirstOrDefault(value => value is not null)
                ?? general
                ?? network.DefaultRpcUrl
                ?? throw new ArgumentException(
                    $"{network.Name} needs a node: pass {urlOption} or set {VariablesOf(network)[^1]}.");
        return ([.. Separator().Split(url.Trim()).Select(ParseUrl)], network);
    }

    /// <summary>Reads a price of gas, typed in gwei, as wei.</summary>
    public static BigInteger ParseGwei(string text)
    {
        const string Unit = "gwei";
        text = text.Trim();
        if (text.EndsWith(Unit, StringComparison.OrdinalIgnoreCase))
            text = text[..^Unit.Length].TrimEnd();
        return decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var gwei)
            && gwei is > 0 and < 1e18m && decimal.Round(gwei, 9) == gwei
            ? new BigInteger(gwei * 1e9m)
            : throw new FormatException("A fee is written in gwei, such as 30 or 0.05: above 0, to 9 decimal places.");
    }

    // The URL is not quoted, as it may hold an API key.
    private static Uri ParseUrl(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https"
            ? parsed
            : throw new FormatException(
                "The RPC URL must start with http:// or https://, such as http://127.0.0.1:8545.");

    // A comma may be part of a URL, so one separates only before a scheme, or a host and its port.
    [GeneratedRegex(@"\s*,\s*(?=[a-zA-Z]+://|[\w.-]+:\d+(?:[/,]|$))|\s+(?=[a-zA-Z]+://)")]
    private static partial Regex Separator();

    private static string[] VariablesOf(Network network)
    {
        var own = $"{JsonNamingPolicy.SnakeCaseUpper.ConvertName(network.Name)}_RPC_URL";
        return network.Name == "bscTestnet" ? ["E2E_TESTNET_RPC_URL", own] : [own];
    }
}
