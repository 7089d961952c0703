using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>The verdict on one transaction.</summary>
public sealed record ReplayResult
{
    [JsonConstructor]
    internal ReplayResult(Hash32 txHash, IReadOnlyList<ReplayedReveal> reveals, string? reason) =>
        (TxHash, Reveals, Reason) = (txHash, reveals, reason);

    /// <summary>The transaction.</summary>
    public Hash32 TxHash { get; }

    /// <summary>Its reveals. There can be several when an account relayed them.</summary>
    public IReadOnlyList<ReplayedReveal> Reveals { get; }

    /// <summary>Why it is not verified, or null.</summary>
    public string? Reason { get; }

    /// <summary>Whether it holds at least one reveal, and every one passed.</summary>
    public bool Verified => Reason is null;

    /// <summary>The outcome, in the form that every check gives.</summary>
    [JsonIgnore]
    public Verdict Verdict => Verdict.OnChain(Reason);
}
