using System.Numerics;
using Waxseal.Chain;

namespace Waxseal.Client.Chain;

/// <summary>The node answered a request with an error that is not a contract's refusal.</summary>
public class NodeRefusedException : WaxsealException
{
    internal NodeRefusedException(string message, int code, string reason, Exception? innerException = null)
        : base(message, innerException) => (Code, Reason) = (code, reason);

    /// <summary>The JSON-RPC error code.</summary>
    public int Code { get; }

    /// <summary>The node's own words.</summary>
    public string Reason { get; }

    internal RpcErrorKind Kind { get; init; }

    /// <summary>The floor or cap that the node stated, in the unit that its <see cref="Kind"/> names.</summary>
    internal BigInteger? Limit { get; init; }
}
