using System.Text.Json.Serialization;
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

/// <summary>A batch that was built, kept and committed in one call.</summary>
public sealed record SealedBatch
{
    [JsonConstructor]
    internal SealedBatch(BatchReceipt receipt, string manifestPath, int guessableNonces) =>
        (Receipt, ManifestPath, GuessableNonces) = (receipt, manifestPath, guessableNonces);

    /// <summary>The commitment.</summary>
    public BatchReceipt Receipt { get; }

    /// <summary>Its manifest, which is the only copy of the nonces.</summary>
    public string ManifestPath { get; }

    /// <summary>How many rows have a nonce too weak to hide a short decision.</summary>
    public int GuessableNonces { get; }
}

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

    /// <summary>The keys of the manifest or the proof that no hash covers.</summary>
    public IReadOnlyList<string> UnsealedKeys { get; init; } = [];

    /// <summary>The outcome, in the form that every check gives.</summary>
    [JsonIgnore]
    public Verdict Verdict => new() { Reason = Reason, Anchored = true, UnsealedKeys = UnsealedKeys };

    /// <summary>This verdict, failed if the batch is not what the verifier expects.</summary>
    /// <param name="committer">Who must have committed it; null for anyone.</param>
    /// <param name="requireKnownCode">Whether the contract's code must be Waxseal's.</param>
    public BatchVerdict Expecting(Address? committer, bool requireKnownCode = false) => this switch
    {
        { Verified: false } => this,
        _ when committer is { } expected && OnChain.Committer != expected =>
            this with { Reason = $"Batch {OnChain.BatchId} was committed by {OnChain.Committer}, not {expected}." },
        _ when requireKnownCode && !OnChain.IsKnownCode =>
            this with { Reason = $"The code at {OnChain.Contract} is not Waxseal's." },
        _ => this,
    };
}
