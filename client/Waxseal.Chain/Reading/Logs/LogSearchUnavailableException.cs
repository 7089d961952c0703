namespace Waxseal.Chain;

/// <summary>The answer is in the chain's logs, and the node will not search them or no longer has them.</summary>
public sealed class LogSearchUnavailableException : NodeRefusedException
{
    internal LogSearchUnavailableException(string reason, Exception? innerException = null)
        : base(
            $"This node does not search logs ({reason}). Use an endpoint that serves eth_getLogs, such as your own "
            + "node or a provider's with an API key.",
            (innerException as NodeRefusedException)?.Code ?? 0,
            reason,
            innerException) => Kind = RpcErrorKind.Unsupported;

    internal LogSearchUnavailableException(long block, NodeRefusedException pruned)
        : base(
            $"This node no longer has the logs of block {block} ({pruned.Reason}). Use an endpoint that keeps the "
            + "chain's whole history, such as an archive node.",
            pruned.Code,
            pruned.Reason,
            pruned) => Kind = RpcErrorKind.Pruned;
}
