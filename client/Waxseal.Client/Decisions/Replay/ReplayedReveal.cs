using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>One reveal, recomputed from chain data.</summary>
public sealed record ReplayedReveal
{
    [JsonConstructor]
    internal ReplayedReveal(CommitmentState commitment, Decision decision) =>
        (Commitment, Decision, ReplayHash) = (commitment, decision, decision.ComputeHash());

    /// <summary>What the contract says was committed, by whom and when.</summary>
    public CommitmentState Commitment { get; }

    /// <summary>The text that the transaction published.</summary>
    public Decision Decision { get; }

    /// <summary>The hash of that text, computed here.</summary>
    public Hash32 ReplayHash { get; }

    /// <summary>
    /// Whether the contract's code is Waxseal's. Other code, ClawCommit's included, is taken at its word.
    /// </summary>
    [JsonInclude]
    public bool IsKnownCode { get; internal init; }

    /// <summary>The transaction that logged the commitment; null if the node would not search its logs.</summary>
    [JsonInclude]
    public Hash32? CommitTx { get; internal init; }

    /// <summary>What the contract's own <c>verifyReplay</c> answers.</summary>
    [JsonInclude]
    public bool ContractVerified { get; internal init; }

    /// <summary>The checks of its content that applied.</summary>
    [JsonInclude]
    public IReadOnlyList<ReplayFinding> Findings { get; internal init; } = [];

    /// <summary>Why it is not verified, or null.</summary>
    [JsonInclude]
    public string? Reason { get; internal init; }

    /// <summary>The outcome, in the form that every check gives.</summary>
    [JsonIgnore]
    public Verdict Verdict => Verdict.OnChain(Reason);
}
