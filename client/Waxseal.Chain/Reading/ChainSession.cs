using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A node, which chain it is on, and the poll interval and timeouts that suit that chain.</summary>
internal sealed class ChainSession
{
    private ChainSession(Node node, Network network, ChainOptions options, bool isLocal)
    {
        (Node, Network, Options, IsLocal) = (node, network, options, isLocal);
        (Follower, Views) = (new ChainFollower(this), new ViewReader(this));
    }

    public ChainFollower Follower { get; }

    public ViewReader Views { get; }

    public Node Node { get; }

    public Network Network { get; }

    public ChainOptions Options { get; }

    public ILogger Logger => Options.Logger;

    public TimeProvider Clock => Options.TimeProvider;

    /// <summary>
    /// Whether this is a dev chain, or Anvil or Hardhat under another id: blocks come only on demand.
    /// </summary>
    public bool IsLocal { get; }

    /// <summary>
    /// Names the chain in the vault. A local chain's includes its first block, as a restart makes a new one.
    /// </summary>
    public string Key { get; private init; } = "";

    public int Confirmations => Options.Confirmations ?? (IsLocal ? 1 : Network.Confirmations);

    public TimeSpan PollInterval => Options.PollInterval ?? TimeSpan.FromMilliseconds(IsLocal ? 250 : 4000);

    public TimeSpan OutageTimeout => Options.OutageTimeout ?? TimeSpan.FromSeconds(IsLocal ? 30 : 600);

    public static async Task<ChainSession> OpenAsync(
        IEnumerable<IRpcTransport> transports, ChainOptions options, CancellationToken cancellationToken)
    {
        var node = new Node(transports, options);
        try
        {
            var chainId = (long)await node.GetNumberAsync("eth_chainId", [], cancellationToken).ConfigureAwait(false);
            var network = Network.FromChainId(chainId);
            if (options.ChainId is { } expected && expected != chainId)
                throw new WaxsealException(
                    $"{node.Endpoints.Current.Name} is on {network}, not on {Network.FromChainId(expected)}.");

            // Before anything else is asked, which another endpoint might answer.
            await node.Endpoints.RequireChainAsync(network, null, cancellationToken).ConfigureAwait(false);
            if (network.Kind != NetworkKind.Dev && !await IsDevNodeAsync(node, cancellationToken).ConfigureAwait(false))
                return new ChainSession(node, network, options, isLocal: false) { Key = $"{chainId}" };

            var genesis = await node.GetBlockAsync(Blocks.Tag(0), cancellationToken).ConfigureAwait(false);
            await node.Endpoints.RequireChainAsync(network, genesis.Hash, cancellationToken).ConfigureAwait(false);
            var key = $"{chainId}-{Hash32.Parse(genesis.Hash).ToString()[2..14]}";
            return new ChainSession(node, network, options, isLocal: true) { Key = key };
        }
        catch
        {
            node.Dispose();
            throw;
        }
    }

    public void RequireWritable()
    {
        if (Network.Kind == NetworkKind.Main && !Options.AllowMainnetWrites)
            throw new MainnetGuardException(Network);
    }

    public Backoff NewBackoff() => Backoff.ForPolling(IsLocal, PollInterval, Clock);

    /// <summary>
    /// The chain's time. An idle local chain's last block can be hours old, so its next one is asked.
    /// </summary>
    public async Task<DateTimeOffset> GetTimeAsync(CancellationToken cancellationToken) =>
        (await Node.GetBlockAsync(IsLocal ? "pending" : "latest", cancellationToken).ConfigureAwait(false)).Time;

    /// <summary>The newest block that has the network's confirmations.</summary>
    public async Task<long> GetConfirmedBlockAsync(CancellationToken cancellationToken) =>
        Math.Max(0, await Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false) - Confirmations + 1);

    /// <summary>The newest block that has the network's confirmations at this head.</summary>
    public long ConfirmedAt(BlockHeader head) => Math.Max(0, head.Number - Confirmations + 1);

    private static async Task<bool> IsDevNodeAsync(Node node, CancellationToken cancellationToken)
    {
        try
        {
            var version = await node.CallAsync<string?>("web3_clientVersion", [], cancellationToken)
                .ConfigureAwait(false);
            return version?.Split('/')[0] is "anvil" or "HardhatNetwork";
        }
        catch (Exception error) when (error is NodeRefusedException
            or { InnerException: RpcFaultException { Kind: RpcErrorKind.Unsupported } }
            or { InnerException.InnerException: NodeRefusedException { Kind: RpcErrorKind.Transient } })
        {
            // Some providers do not offer the method.
            return false;
        }
    }
}
