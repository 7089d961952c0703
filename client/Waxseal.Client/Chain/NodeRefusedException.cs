namespace Waxseal.Client.Chain;

/// <summary>The node answered a request with an error that is not a contract's refusal.</summary>
public sealed class NodeRefusedException : WaxsealException
{
    internal NodeRefusedException(string message, int code, string reason)
        : base(message) => (Code, Reason) = (code, reason);

    /// <summary>The JSON-RPC error code.</summary>
    public int Code { get; }

    /// <summary>The node's own words.</summary>
    public string Reason { get; }
}
