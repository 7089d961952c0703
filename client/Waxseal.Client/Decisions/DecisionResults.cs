using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>A mined commit, and the decision that it sealed.</summary>
/// <param name="Receipt">The commit.</param>
/// <param name="Decision">What it sealed, with the nonce that opens it.</param>
public sealed record SealedDecision(DecisionReceipt Receipt, Decision Decision);

/// <summary>A mined reveal, checked as anyone else would check it.</summary>
/// <param name="Receipt">The reveal.</param>
/// <param name="Decision">What it published.</param>
/// <param name="Verdict">The outcome of the check.</param>
/// <param name="ContractVerified">What the contract's <c>verifyReplay</c> answers: one part of the verdict.</param>
public sealed record RevealedDecision(
    DecisionReceipt Receipt, Decision Decision, Verdict Verdict, bool ContractVerified);

/// <summary>A commitment that was checked by its id.</summary>
/// <param name="Commitment">What the chain says. Anyone can copy a hash, so look at its committer.</param>
/// <param name="Verdict">The outcome of the check.</param>
/// <param name="ReplayHash">The hash of the published text, computed here; null while it is sealed.</param>
/// <param name="ContractVerified">What the contract's <c>verifyReplay</c> answers: one part of the verdict.</param>
/// <param name="IsKnownCode">Whether the contract's code is Waxseal's.</param>
public sealed record CommitmentCheck(
    CommitmentState Commitment, Verdict Verdict, Hash32? ReplayHash, bool ContractVerified, bool IsKnownCode);
