using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// What a verifier expects of a reveal. Anyone can deploy a contract or copy a commitment, so say whose.
/// </summary>
public sealed record ReplayOptions
{
    /// <summary>
    /// Fail unless the reveal is on this contract. Reveals on others in the same transaction are left out.
    /// </summary>
    public Address? Contract { get; init; }

    /// <summary>Fail unless this commitment is revealed. Others in the same transaction are left out.</summary>
    public long? CommitId { get; init; }

    /// <summary>Fail unless this account made the commitment.</summary>
    public Address? Committer { get; init; }

    /// <summary>Fail unless the contract's code is Waxseal's.</summary>
    public bool RequireKnownCode { get; init; }

    /// <summary>Apply this model's own checks, whichever model the decision names.</summary>
    public string? Model { get; init; }
}
