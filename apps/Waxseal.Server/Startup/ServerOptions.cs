using System.CommandLine;

namespace Waxseal.Server.Startup;

/// <summary>The command line. The options about the chain and the key mean what they mean to the tool.</summary>
internal sealed class ServerOptions
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    public ServerOptions() =>
        Command = new("An arcade in the browser, and an HTTP API for trails and games.")
        {
            Urls, RpcUrl, Network, Deployment, Keystore, Account, MaxFee, AllowMainnetWrites, RebuildIndex,
            MoveFromSqlite,
        };

    public RootCommand Command { get; }

    public Option<string?> Urls { get; } =
        Text("--urls", $"Where to listen; separate several with semicolons. [default: {DefaultUrl}]", "url");

    public Option<string[]> RpcUrl { get; } = new("--rpc-url", "--rpc")
    {
        Description = "The node's URL. Repeat it to add nodes to fail over to. Without it or --network, the server "
            + "runs a chain of its own.",
        HelpName = "url",
    };

    public Option<string?> Network { get; } = Text("--network", "A network by name, such as sepolia.", "name");

    public Option<string?> Deployment { get; } =
        Text("--deployment", "A record written by `waxseal deploy --out`.", "file");

    public Option<string?> Keystore { get; } =
        Text("--keystore", "Sign with this keystore file instead of WAXSEAL_PRIVATE_KEY.", "file");

    public Option<int?> Account { get; } = new("--account")
    {
        Description = "On a dev chain, sign with this standard test account. [default: 0]",
        HelpName = "n",
    };

    public Option<string?> MaxFee { get; } = Text("--max-fee", "The most to offer for a unit of gas.", "gwei");

    public Option<bool> AllowMainnetWrites { get; } = new("--allow-mainnet-writes")
    {
        Description = "Allow writing to a chain that is not a known dev or test network.",
    };

    public Option<bool> RebuildIndex { get; } = new("--rebuild-index")
    {
        Description = "Forget the index of games, and read it from the chain again.",
    };

    public Option<bool> MoveFromSqlite { get; } = new("--move-from-sqlite")
    {
        Description = "Before serving, copy the vault and the trails of WAXSEAL_HOME into WAXSEAL_POSTGRES.",
    };

    private static Option<string?> Text(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName };
}
