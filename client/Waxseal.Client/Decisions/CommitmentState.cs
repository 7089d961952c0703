using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>What the chain says about one commitment.</summary>
public sealed record CommitmentState
{
    [JsonConstructor]
    internal CommitmentState()
    {
    }

    /// <summary>Counts from 0 in each contract.</summary>
    [JsonInclude]
    public long CommitId { get; internal init; }

    /// <summary>The contract that holds it.</summary>
    [JsonInclude]
    public Address Contract { get; internal init; }

    /// <summary>The committed hash.</summary>
    [JsonInclude]
    public Hash32 Hash { get; internal init; }

    /// <summary>The only account that can reveal it.</summary>
    [JsonInclude]
    public Address Committer { get; internal init; }

    /// <summary>The time of the block that holds the commit.</summary>
    [JsonInclude]
    public DateTimeOffset CommittedAt { get; internal init; }

    /// <summary>Whether it has been revealed, and how.</summary>
    [JsonInclude]
    public Disclosure Disclosure { get; internal init; }

    /// <summary>Null while it is sealed, and on a ClawCommit contract, which does not record it.</summary>
    [JsonInclude]
    public DateTimeOffset? RevealedAt { get; internal init; }

    /// <summary>
    /// The published text. Null while it is sealed; a list also leaves out text that was only logged.
    /// </summary>
    [JsonInclude]
    public Decision? Decision { get; internal init; }

    /// <summary>Whether it has been revealed in either way.</summary>
    public bool IsRevealed => Disclosure != Disclosure.Sealed;
}
