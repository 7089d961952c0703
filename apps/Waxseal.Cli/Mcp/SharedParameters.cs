using static Waxseal.Cli.Mcp.Parameter;

namespace Waxseal.Cli.Mcp;

/// <summary>The arguments that several tools take. None is a key or a node's URL.</summary>
internal static class SharedParameters
{
    public static Parameter Prompt { get; } = Text("prompt", "What the model was asked.");

    public static Parameter Answer { get; } = Text("output", "What the model answered.");

    public static Parameter ModelVersion { get; } = Text("model_version", "Which model answered.");

    public static Parameter NewNonce { get; } =
        Text("nonce", "The secret that hides the rest. Leave it out to get a random one. Never a private key.");

    public static Parameter CommitId { get; } = Integer("commit_id", "The id that the commit returned.").Required();

    public static Parameter LogSensitive { get; } = Flag("log_sensitive", "Show nonces and text that is still sealed.");

    public static Parameter[] Reading { get; } =
    [
        Text("contract_address", "The contract. By default the server's."),
        Text("network", "A network by name, such as bscTestnet or bscMainnet. By default the server's."),
    ];

    public static Parameter[] Writing { get; } =
    [
        .. Reading,
        Flag("allow_mainnet_writes", "Spend real money. The server must have been started to allow it too."),
    ];

    public static Parameter ToLog { get; } =
        Flag("to_log", "Only log the text, at a fraction of the cost of keeping it in the contract.");

    public static Parameter[] Revealing { get; } =
        [Text("nonce", "The nonce that was committed. By default the vault's."), ToLog, .. Writing];
}
