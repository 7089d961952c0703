using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>What the chain says about one commitment.</summary>
public sealed record CommitmentState
{
    internal CommitmentState()
    {
    }

    /// <summary>Counts from 0 in each contract.</summary>
    public long CommitId { get; internal init; }

    /// <summary>The contract that holds it.</summary>
    public Address Contract { get; internal init; }

    /// <summary>The committed hash.</summary>
    public Hash32 Hash { get; internal init; }

    /// <summary>The only account that can reveal it.</summary>
    public Address Committer { get; internal init; }

    /// <summary>The time of the block that holds the commit.</summary>
    public DateTimeOffset CommittedAt { get; internal init; }

    /// <summary>Whether it has been revealed, and how.</summary>
    public Disclosure Disclosure { get; internal init; }

    /// <summary>Null while it is sealed, and on a ClawCommit contract, which does not record it.</summary>
    public DateTimeOffset? RevealedAt { get; internal init; }

    /// <summary>
    /// The published text. Null while it is sealed; a list also leaves out text that was only logged.
    /// </summary>
    public Decision? Decision { get; internal init; }

    /// <summary>Whether it has been revealed in either way.</summary>
    public bool IsRevealed => Disclosure != Disclosure.Sealed;
}
