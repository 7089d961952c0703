namespace Waxseal.Client.Chain;

/// <summary>The answer is in the chain's logs, and the node will not search them.</summary>
public sealed class LogSearchUnavailableException : WaxsealException
{
    internal LogSearchUnavailableException(string reason, Exception? innerException = null)
        : base(
            $"This node does not search logs ({reason}). Use an endpoint that serves eth_getLogs, such as your own "
            + "node or a provider's with an API key.",
            innerException)
    {
    }
}
