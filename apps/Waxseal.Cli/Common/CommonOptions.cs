using System.CommandLine;
using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Cli.Common;

/// <summary>The options that every command accepts.</summary>
internal static class CommonOptions
{
    public static Option<string?> RpcUrl { get; } = new("--rpc-url", "--rpc")
    {
        Description = "The node's URL, also read from WAXSEAL_RPC_URL. Repeat it, or use commas, to add nodes to fail "
            + "over to. [default: http://127.0.0.1:8545]",
        HelpName = "url",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => string.Join(',', result.Tokens.Select(token => token.Value)),
    };

    public static Option<BigInteger?> MaxFee { get; } = Options.Parsed<BigInteger?>(
        "--max-fee",
        "The most to offer for a unit of gas, even if a deadline is then missed. Also read from WAXSEAL_MAX_FEE.",
        "gwei",
        text => ToolSettings.ParseGwei(text));

    public static Option<string?> Network { get; } =
        Options.Text("--network", "A network by name, such as localhost, sepolia, bscTestnet or bsc.", "name");

    public static Option<string?> Keystore { get; } =
        Options.Text("--keystore", "Sign with this keystore file instead of WAXSEAL_PRIVATE_KEY.", "file");

    public static Option<int?> Account { get; } = new("--account")
    {
        Description = "On a dev chain, sign with this standard test account. [default: 0]",
        HelpName = "n",
    };

    public static Option<Address?> As { get; } = Options.Address(
        "--as",
        "Act as this player account, with the signer as an owner or a session key. WAXSEAL_SPONSOR_KEY, if set, pays.");

    public static Option<string?> Contract { get; } =
        Options.Text("--contract", "The contract to use, instead of the recorded one.", "address");

    public static Option<string?> Deployment { get; } =
        Options.Text("--deployment", "A record written by `waxseal deploy --out`.", "file");

    public static Option<string?> EnvFile { get; } =
        Options.Text("--env-file", "Read variables from this file. Those that are already set win.", "file");

    public static Option<bool> AllowMainnetWrites { get; } =
        Options.Flag("--allow-mainnet-writes", "Allow writing to a chain that is not a known dev or test network.");

    public static Option<bool> Json { get; } = Options.Flag("--json", "Print one JSON object on stdout.");

    public static Option<bool> LogSensitive { get; } =
        Options.Flag("--log-sensitive", "Show secrets and unrevealed text.");

    public static IReadOnlyList<Option> All { get; } =
    [
        RpcUrl, Network, Keystore, Account, As, Contract, Deployment, MaxFee, EnvFile, AllowMainnetWrites, Json,
        LogSensitive,
    ];
}
