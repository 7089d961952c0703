namespace Waxseal.Client.Decisions;

/// <summary>Choices for <see cref="DecisionClient.CycleAsync"/>.</summary>
public sealed record CycleOptions
{
    /// <summary>
    /// Whether the nonce was made for this attempt, so that an interrupted attempt at the same texts will do as well.
    /// </summary>
    public bool AnyNonce { get; init; }

    /// <summary>Only logs the text, at a fraction of the cost of keeping it in the contract.</summary>
    public bool ToLog { get; init; }

    /// <summary>Does not read the reveal back from its transaction.</summary>
    public bool SkipReplay { get; init; }
}
