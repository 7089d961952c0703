using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A signed transaction that has not been seen through to its confirmations.</summary>
public sealed record UnfinishedTransaction
{
    /// <summary>The key that signed it.</summary>
    public required Address From { get; init; }

    /// <summary>Its place in that key's queue.</summary>
    public required long Nonce { get; init; }

    /// <summary>Of the version that was mined, or else the newest; null if a node signed and did not say.</summary>
    public Hash32? Hash { get; init; }

    /// <summary>What it calls; null for a deployment.</summary>
    public Address? To { get; init; }

    /// <summary>The wei that it carries. What an account pays out on its order is not counted.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Value { get; init; }

    /// <summary>When it was first signed.</summary>
    public DateTimeOffset SignedAt { get; init; }

    /// <summary>What the node says of it.</summary>
    public TransactionState State { get; init; }

    /// <summary>Whether a running task or process is waiting for it.</summary>
    public bool IsInUse { get; init; }

    /// <summary>Whether it is an empty transaction that only uses up its nonce.</summary>
    public bool IsCancellation { get; init; }

    /// <summary>Its hash and nonce, as messages name it.</summary>
    public override string ToString() => $"{Hash?.ToString() ?? "(hash not known)"} (nonce {Nonce})";
}

/// <summary>Where an unfinished transaction is.</summary>
public enum TransactionState
{
    /// <summary>The node has it, and it may be mined at any time.</summary>
    Pending,

    /// <summary>The node does not have it. Another node might, so it can be mined until its nonce is used.</summary>
    NotInPool,

    /// <summary>It is in a block.</summary>
    Mined,

    /// <summary>Its nonce has been used, and the node has no receipt for it.</summary>
    Superseded,
}

/// <summary>How an unfinished transaction ended.</summary>
public sealed record TransactionOutcome
{
    [JsonConstructor]
    internal TransactionOutcome(
        UnfinishedTransaction transaction,
        TransactionOutcomeKind kind,
        Hash32? hash = null,
        WaxsealException? error = null) =>
        (Transaction, Kind, Hash, Error) = (transaction, kind, hash, error);

    /// <summary>The transaction as it was found.</summary>
    public UnfinishedTransaction Transaction { get; }

    /// <summary>What became of it.</summary>
    public TransactionOutcomeKind Kind { get; internal init; }

    /// <summary>The version that was mined, if one was.</summary>
    public Hash32? Hash { get; }

    /// <summary>Why it reverted, or could not be finished. JSON keeps only its message.</summary>
    [JsonConverter(typeof(ErrorJsonConverter))]
    public WaxsealException? Error { get; }
}

/// <summary>What became of a transaction.</summary>
public enum TransactionOutcomeKind
{
    /// <summary>It was mined, and took effect.</summary>
    Succeeded,

    /// <summary>It was mined, and only cost gas.</summary>
    Reverted,

    /// <summary>An empty transaction took its nonce, so it can never be mined.</summary>
    Cancelled,

    /// <summary>Another transaction took its nonce, so it can never be mined.</summary>
    Replaced,

    /// <summary>It could not be finished, and is still listed.</summary>
    Failed,
}
