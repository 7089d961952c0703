using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>A mined commit or reveal. It holds no secret.</summary>
public sealed record DecisionReceipt
{
    [JsonConstructor]
    internal DecisionReceipt()
    {
    }

    /// <summary>The commitment's id, which a reveal takes.</summary>
    [JsonInclude]
    public long CommitId { get; internal init; }

    /// <summary>The decision's hash.</summary>
    [JsonInclude]
    public Hash32 Hash { get; internal init; }

    /// <summary>The contract that holds the commitment.</summary>
    [JsonInclude]
    public Address Contract { get; internal init; }

    /// <summary>The account that signed.</summary>
    [JsonInclude]
    public Address Committer { get; internal init; }

    /// <summary>The transaction.</summary>
    [JsonInclude]
    public Hash32 TxHash { get; internal init; }

    /// <summary>Its block.</summary>
    [JsonInclude]
    public long BlockNumber { get; internal init; }

    /// <summary>The gas that it used.</summary>
    [JsonInclude]
    public long GasUsed { get; internal init; }
}
