using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>A mined commit or reveal. It holds no secret.</summary>
public sealed record DecisionReceipt
{
    internal DecisionReceipt()
    {
    }

    /// <summary>The commitment's id, which a reveal takes.</summary>
    public long CommitId { get; internal init; }

    /// <summary>The decision's hash.</summary>
    public Hash32 Hash { get; internal init; }

    /// <summary>The contract that holds the commitment.</summary>
    public Address Contract { get; internal init; }

    /// <summary>The account that signed.</summary>
    public Address Committer { get; internal init; }

    /// <summary>The transaction.</summary>
    public Hash32 TxHash { get; internal init; }

    /// <summary>Its block.</summary>
    public long BlockNumber { get; internal init; }

    /// <summary>The gas that it used.</summary>
    public long GasUsed { get; internal init; }
}
