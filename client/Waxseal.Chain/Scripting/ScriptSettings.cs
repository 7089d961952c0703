using System.Globalization;
using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A script's arguments and variables, which have the names and meanings of the tool's.</summary>
internal sealed class ScriptSettings
{
    public const string Usage = """
        Deploys the contracts. Run again, it does only what is left.

          --dry-run               Print the plan and its cost, and send nothing.
          --verify                Then publish the sources on Sourcify and, with ETHERSCAN_API_KEY, on Etherscan.
          --fresh                 Do every step again. The old record is kept under a dated name.
          --out FILE              The record. [default: deployments/CHAIN.json]
          --rpc-url URL           The node, also read from WAXSEAL_RPC_URL. [default: http://127.0.0.1:8545]
          --network NAME          A network by name, such as sepolia or base.
          --keystore FILE         Sign with this file and WAXSEAL_KEYSTORE_PASSWORD, instead of WAXSEAL_PRIVATE_KEY.
          --account N             On a dev chain, sign with this standard test account. [default: 0]
          --max-fee GWEI          The most to offer for a unit of gas, also read from WAXSEAL_MAX_FEE.
          --allow-mainnet-writes  Allow writing to a chain that is not a known dev or test network.
          --json                  Print one JSON object on stdout.
        """;

    private const string TestMnemonic = "test test test test test test test test test test test junk";

    private static readonly string[] Flags =
        ["--dry-run", "--verify", "--fresh", "--allow-mainnet-writes", "--json", "--help", "-h"];

    private static readonly string[] Valued =
        ["--out", "--rpc-url", "--network", "--keystore", "--account", "--max-fee"];

    private static readonly string[] KeyVariables = ["WAXSEAL_PRIVATE_KEY", "DEPLOYER_PRIVATE_KEY"];

    private readonly Dictionary<string, string> _given = [];
    private readonly ScriptHost _host;

    public ScriptSettings(IReadOnlyList<string> args, ScriptHost host)
    {
        _host = host;
        for (var i = 0; i < args.Count; i++)
        {
            var parts = args[i].Split('=', 2);
            var name = parts[0] == "--rpc" ? "--rpc-url" : parts[0];
            if (Flags.Contains(args[i]))
            {
                _given[name] = "";
                continue;
            }

            // A stray value is not quoted, as it may be a key.
            if (!Valued.Contains(name))
            {
                var what = name.StartsWith('-') && name.Length < 32 ? $"'{name}'" : $"Argument {i + 1}";
                throw new ArgumentException($"{what} is not an option, or takes no value. See --help.");
            }

            var value = parts.Length == 2 ? parts[1] : args.ElementAtOrDefault(++i);
            if (string.IsNullOrEmpty(value) || value.StartsWith("--", StringComparison.Ordinal))
                throw new ArgumentException($"{name} needs a value.");
            if (!_given.TryAdd(name, value))
                _given[name] += name == "--rpc-url" ? $",{value}" : throw new ArgumentException($"Give {name} once.");
        }
    }

    public bool Has(string flag) => _given.ContainsKey(flag);

    public string RecordPath(ChainConnection chain) =>
        PathOf(_given.GetValueOrDefault("--out") ?? Path.Combine("deployments", $"{chain.ChainKey}.json"));

    public Task<ChainConnection> OpenAsync(ILogger logger, CancellationToken cancellationToken)
    {
        var (urls, network) = ToolSettings.FindNodes(
            Variable, _given.GetValueOrDefault("--rpc-url"), _given.GetValueOrDefault("--network"), "--rpc-url");
        var options = new ChainOptions
        {
            Home = Variable("WAXSEAL_HOME") is { } home ? PathOf(home) : WaxsealHome.InUserData,
            VaultKey = Variable("WAXSEAL_VAULT_KEY") is { } key ? VaultKey.Parse(key) : null,
            ChainId = network?.ChainId,
            FallbackRpcUrls = urls[1..],
            MaxFeePerGas = (_given.GetValueOrDefault("--max-fee") ?? Variable("WAXSEAL_MAX_FEE")) is { } fee
                ? ToolSettings.ParseGwei(fee)
                : null,
            AllowMainnetWrites = Has("--allow-mainnet-writes"),
            Confirmations = Number("WAXSEAL_CONFIRMATIONS", Variable("WAXSEAL_CONFIRMATIONS"), least: 1),
            Logger = logger,
        };
        return ChainConnection.OpenAsync(urls[0], null, options, cancellationToken);
    }

    /// <returns>Null if a test account is to be used.</returns>
    public PrivateKey? ConfiguredKey()
    {
        if (Account is not null)
            return Has("--keystore") ? throw new ArgumentException("Give --keystore or --account, not both.") : null;
        if (_given.TryGetValue("--keystore", out var file))
        {
            return Keystore.Decrypt(
                KeystoreFile.ReadText(PathOf(file)),
                _host.Variable("WAXSEAL_KEYSTORE_PASSWORD")
                    ?? throw new ArgumentException("The keystore needs its password: set WAXSEAL_KEYSTORE_PASSWORD."));
        }

        return KeyVariables.FirstOrDefault(name => Variable(name) is not null) switch
        {
            null => null,
            var name when PrivateKey.TryParse(Variable(name), out var key) => key,
            var name => throw new FormatException($"{name} does not hold a private key, which is 64 hex digits."),
        };
    }

    public PrivateKey TestKey(Network network) => network.Kind == NetworkKind.Dev
        ? Mnemonic.DeriveKey(TestMnemonic, Account ?? 0)
        : throw new ArgumentException(
            $"{network} is not a dev chain, so test accounts are not used. "
            + "Set WAXSEAL_PRIVATE_KEY or pass --keystore FILE.");

    private int? Account => Number("--account", _given.GetValueOrDefault("--account"), least: 0);

    private static int? Number(string source, string? text, int least) => text switch
    {
        null => null,
        _ when int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least => number,
        _ => throw new FormatException($"{source} is a whole number, from {least}."),
    };

    private string? Variable(string name) => _host.Variable(name)?.Trim() is { Length: > 0 } text ? text : null;

    private string PathOf(string path) => Path.GetFullPath(path, _host.WorkingDirectory);
}
