using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>
/// A write was refused because the chain may hold real money, and writing to it, or the stake, was not agreed to.
/// </summary>
public sealed class MainnetGuardException : WaxsealException
{
    internal MainnetGuardException(Network network)
        : base($"{network} is not a known dev or test network, so nothing was sent. To spend real money there, "
            + $"pass --allow-mainnet-writes (in code, {nameof(ConnectionOptions.AllowMainnetWrites)}).")
    {
    }

    internal MainnetGuardException(Network network, string game, BigInteger stake)
        : base($"The stake of {game} is {Ether.Format(stake)} ETH, and money on {network} may be real, so nothing "
            + $"was staked. To agree to it, pass --stake {Ether.Format(stake)} (in code, the stake argument).")
    {
    }
}

/// <summary>A transaction was sent but not confirmed in time. It may still be mined.</summary>
public sealed class TransactionPendingException : WaxsealException
{
    internal TransactionPendingException(Hash32? hash, TimeSpan waited)
        : base($"Transaction {hash?.ToString() ?? "(hash not known)"} is not confirmed after "
            + $"{waited.TotalSeconds:0} s. It may still be mined, so look it up before you send another.") =>
        TransactionHash = hash;

    /// <summary>Its hash; null only if the node signs and its answer was lost.</summary>
    public Hash32? TransactionHash { get; }
}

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
