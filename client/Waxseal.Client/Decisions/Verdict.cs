namespace Waxseal.Client.Decisions;

/// <summary>
/// The outcome of any check of a sealed decision: by its id, by its reveal, by a proof or by a manifest.
/// </summary>
public sealed record Verdict
{
    /// <summary>
    /// Whether the text gives the hash or root that it was checked against, and nothing else that was checked or
    /// expected is wrong. Anyone can make a file that agrees with itself, so see <see cref="Anchored"/> too.
    /// </summary>
    public bool Verified => Reason is null;

    /// <summary>Why it is not verified, or null.</summary>
    public required string? Reason { get; init; }

    /// <summary>Whether it is verified against a hash or root that a node showed to be on chain.</summary>
    public bool Anchored { get => field && Verified; init; }

    /// <summary>
    /// Keys of the checked file that no hash covers, such as <c>leaf.approvedBy</c>. Their values prove nothing. At
    /// most 20 are named, in alphabetical order.
    /// </summary>
    public IReadOnlyList<string> UnsealedKeys { get; init; } = [];

    internal static Verdict OnChain(string? reason) => new() { Reason = reason, Anchored = true };
}
