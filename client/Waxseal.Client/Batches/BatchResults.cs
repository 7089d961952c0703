using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>A mined batch commitment. It holds no secret.</summary>
/// <param name="BatchId">The id that a reveal takes.</param>
/// <param name="Batch">What was committed.</param>
/// <param name="Contract">The contract that holds it.</param>
/// <param name="Committer">The account that alone can reveal.</param>
/// <param name="TxHash">The transaction.</param>
/// <param name="BlockNumber">Its block.</param>
/// <param name="GasUsed">The gas that it used.</param>
public sealed record BatchReceipt(
    long BatchId,
    BatchSummary Batch,
    Address Contract,
    Address Committer,
    Hash32 TxHash,
    long BlockNumber,
    long GasUsed);

/// <summary>One mined transaction of a reveal.</summary>
/// <param name="TxHash">The transaction.</param>
/// <param name="LeafIndexes">The leaves that it opened.</param>
/// <param name="GasUsed">The gas that it used.</param>
public sealed record RevealTransaction(Hash32 TxHash, IReadOnlyList<int> LeafIndexes, long GasUsed);

/// <summary>A finished reveal: every leaf that was asked for is now open.</summary>
/// <param name="Transactions">What was sent, in order; nothing if every leaf was open before.</param>
/// <param name="AlreadyRevealed">The leaves that were open before, such as by an attempt that was interrupted.</param>
public sealed record BatchReveal(IReadOnlyList<RevealTransaction> Transactions, IReadOnlyList<int> AlreadyRevealed);

/// <summary>Whether a manifest or a proof belongs to a batch on chain.</summary>
/// <param name="OnChain">The batch. Anyone can copy a root, so check that its committer is the one you expect.</param>
/// <param name="Reason">Why it does not belong, or null.</param>
public sealed record BatchVerdict(BatchState OnChain, string? Reason)
{
    /// <summary>Whether every check passed.</summary>
    public bool Verified => Reason is null;
}
