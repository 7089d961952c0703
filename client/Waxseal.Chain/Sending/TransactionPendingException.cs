using Waxseal.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>
/// A transaction was sent but not confirmed in time. It may still be mined. Making the same call again waits for it,
/// and <see cref="ChainConnection.Transactions"/> can finish or cancel it.
/// </summary>
public sealed class TransactionPendingException : WaxsealException
{
    internal TransactionPendingException(Hash32? hash, TimeSpan waited, long? blockedBy = null)
        : base($"Transaction {hash?.ToString() ?? "(hash not known)"} is not confirmed after "
            + $"{waited.TotalSeconds:0} s, and may still be mined."
            + (blockedBy is null ? "" : $" It waits behind nonce {blockedBy} of the same key.")) =>
        TransactionHash = hash;

    /// <summary>Its hash; null only if the node signs and its answer was lost.</summary>
    public Hash32? TransactionHash { get; }
}
