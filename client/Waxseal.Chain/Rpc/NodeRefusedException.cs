using System.Numerics;
using Waxseal.Chain;

namespace Waxseal.Client.Chain;

/// <summary>The node answered a request with an error that is not a contract's revert.</summary>
public class NodeRefusedException : WaxsealException
{
    internal NodeRefusedException(string message, int code, string reason, Exception? innerException = null)
        : base(message, innerException) => (Code, Reason) = (code, reason);

    /// <summary>The JSON-RPC error code.</summary>
    public int Code { get; }

    /// <summary>The node's own words.</summary>
    public string Reason { get; }

    /// <summary>Whether it says that a call has more bytes, gas or fee than the node takes.</summary>
    public bool IsTooLarge => Kind is RpcErrorKind.Oversized or RpcErrorKind.FeeCapExceeded
        or RpcErrorKind.GasLimitExceeded or RpcErrorKind.OutOfGas;

    internal RpcErrorKind Kind { get; init; }

    /// <summary>The floor or cap that the node stated, in the unit that its <see cref="Kind"/> names.</summary>
    internal BigInteger? Limit { get; init; }
}
