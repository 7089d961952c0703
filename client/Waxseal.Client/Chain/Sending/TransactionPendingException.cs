using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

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
