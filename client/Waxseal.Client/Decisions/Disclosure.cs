namespace Waxseal.Client.Decisions;

/// <summary>Where the text of a committed decision can be read.</summary>
public enum Disclosure
{
    /// <summary>Nowhere on chain: it has not been revealed.</summary>
    Sealed,

    /// <summary>In the contract, and in the logs.</summary>
    Kept,

    /// <summary>In the logs alone.</summary>
    Logged,
}
