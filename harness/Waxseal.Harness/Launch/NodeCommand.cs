using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace Waxseal.Harness.Launch;

/// <summary>
/// A command line that starts a node. Both nodes get the same limits, accounts and transaction order.
/// </summary>
internal sealed record NodeCommand(NodeKind Kind, string Executable, IReadOnlyList<string> Arguments)
{
    public const int AccountCount = 20;
    public const long BlockGasLimit = 60_000_000;

    /// <summary>Both nodes start an empty chain with this. A fork's own could be more than the actors offer.</summary>
    private const long BaseFee = 1_000_000_000;

    /// <summary>Anvil would otherwise write the states of older blocks to the user's home folder.</summary>
    private const int AnvilStatesKept = 256;

    /// <summary>Hardhat 2 traces only single steps.</summary>
    public bool HasCallTracer { get; private init; } = true;

    public static async Task<NodeCommand> ForAsync(
        NodeOptions options, ForkRelay? fork, CancellationToken cancellationToken)
    {
        var finder = ProgramFinder.ForThisProcess();
        if (options.Kind == NodeKind.Anvil)
        {
            var anvil = await finder.FindAnvilAsync(options.ProgramPath, cancellationToken).ConfigureAwait(false);
            return new NodeCommand(NodeKind.Anvil, anvil, AnvilArguments(options, fork));
        }

        var node = finder.FindNodeJs();
        var hardhat = await finder.FindHardhatAsync(options.ProgramPath, options.HardhatVersion, cancellationToken)
            .ConfigureAwait(false);
        var launcher = await WriteLauncherAsync(finder.CacheFolder).ConfigureAwait(false);
        return new NodeCommand(NodeKind.Hardhat, node, [launcher, HardhatSettings(options, fork, hardhat)])
        {
            HasCallTracer = ProgramFinder.MajorVersionOf(hardhat) == 3,
        };
    }

    private static List<string> AnvilArguments(NodeOptions options, ForkRelay? fork)
    {
        List<object> arguments =
        [
            "--host", "127.0.0.1", "--port", options.Port, "--chain-id", options.ChainId,
            "--hardfork", options.Hardfork.ToLowerInvariant(), "--accounts", AccountCount,
            "--gas-limit", BlockGasLimit, "--order", "fifo",
            "--prune-history", AnvilStatesKept, "--no-request-size-limit", "--color", "never",
        ];
        if (options.BlockTime is { } blockTime)
            arguments.AddRange(["--block-time", (long)blockTime.TotalSeconds]);
        if (fork is not null)
        {
            arguments.AddRange(["--fork-url", fork.Url, "--fork-block-number", fork.Block, "--base-fee", BaseFee]);
            // Its cache goes by chain id and block, which two local chains may share.
            arguments.Add("--no-storage-caching");
        }

        if (fork is null && options.StartTime is { } startTime)
            arguments.AddRange(["--timestamp", startTime.ToUnixTimeSeconds()]);
        if (options.CoverageFolder is null)
            arguments.Add("--enable-tx-gas-limit");
        if (options.AllowLargeContracts)
            arguments.Add("--disable-code-size-limit");
        return [.. arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture)!)];
    }

    private static string HardhatSettings(NodeOptions options, ForkRelay? fork, string hardhatFolder) =>
        JsonSerializer.Serialize(new
        {
            hardhatFolder,
            fork = fork is null ? null : new { fork.Url, fork.Block, fork.ChainId, fork.CacheFolder },
            port = options.Port,
            steppedClock = options.SteppedClock,
            network = new
            {
                chainId = options.ChainId,
                hardfork = options.Hardfork.ToLowerInvariant(),
                initialDate = (options.StartTime ?? DateTimeOffset.UtcNow).UtcDateTime.ToString("s") + "Z",
                initialBaseFeePerGas = BaseFee,
                blockGasLimit = BlockGasLimit,
                allowUnlimitedContractSize = options.AllowLargeContracts,
                // Like any other node, answer a failing transaction with its hash.
                throwOnTransactionFailures = false,
                mining = new
                {
                    auto = options.BlockTime is null,
                    interval = (long)(options.BlockTime?.TotalMilliseconds ?? 0),
                    mempool = new { order = "fifo" },
                },
            },
        }, JsonSerializerOptions.Web);

    /// <summary>Named for its content, so that different versions of the harness can share the folder.</summary>
    private static async Task<string> WriteLauncherAsync(string cacheFolder)
    {
        using var resource = typeof(NodeCommand).Assembly.GetManifestResourceStream("hardhat-node.cjs")!;
        var script = new byte[resource.Length];
        resource.ReadExactly(script);
        var name = $"hardhat-node-{Convert.ToHexStringLower(SHA256.HashData(script), 0, 6)}";
        var folder = Path.Combine(cacheFolder, name);
        await CacheEntry.CreateAsync(folder, scratch => Task.WhenAll(
            File.WriteAllBytesAsync(Path.Combine(scratch, "node.cjs"), script),
            File.WriteAllTextAsync(Path.Combine(scratch, "package.json"), "{}"))).ConfigureAwait(false);
        return Path.Combine(folder, "node.cjs");
    }
}
