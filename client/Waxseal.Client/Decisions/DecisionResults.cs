using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>A mined commit, and the decision that it sealed.</summary>
/// <param name="Receipt">The commit.</param>
/// <param name="Decision">What it sealed, with the nonce that opens it.</param>
public sealed record SealedDecision(DecisionReceipt Receipt, Decision Decision);

/// <summary>A mined reveal, checked as anyone else would check it.</summary>
public sealed record RevealedDecision
{
    [JsonConstructor]
    internal RevealedDecision(DecisionReceipt receipt, Decision decision, Verdict verdict, bool contractVerified) =>
        (Receipt, Decision, Verdict, ContractVerified) = (receipt, decision, verdict, contractVerified);

    /// <summary>The reveal.</summary>
    public DecisionReceipt Receipt { get; }

    /// <summary>What it published.</summary>
    public Decision Decision { get; }

    /// <summary>The outcome of the check.</summary>
    public Verdict Verdict { get; }

    /// <summary>What the contract's <c>verifyReplay</c> answers: one part of the verdict.</summary>
    public bool ContractVerified { get; }
}

/// <summary>A commitment that was checked by its id.</summary>
public sealed record CommitmentCheck
{
    [JsonConstructor]
    internal CommitmentCheck(
        CommitmentState commitment, Verdict verdict, Hash32? replayHash, bool contractVerified, bool isKnownCode) =>
        (Commitment, Verdict, ReplayHash, ContractVerified, IsKnownCode) =
            (commitment, verdict, replayHash, contractVerified, isKnownCode);

    /// <summary>What the chain says. Anyone can copy a hash, so look at its committer.</summary>
    public CommitmentState Commitment { get; }

    /// <summary>The outcome of the check.</summary>
    public Verdict Verdict { get; }

    /// <summary>The hash of the published text, computed here; null while it is sealed.</summary>
    public Hash32? ReplayHash { get; }

    /// <summary>What the contract's <c>verifyReplay</c> answers: one part of the verdict.</summary>
    public bool ContractVerified { get; }

    /// <summary>Whether the contract's code is Waxseal's.</summary>
    public bool IsKnownCode { get; }
}
