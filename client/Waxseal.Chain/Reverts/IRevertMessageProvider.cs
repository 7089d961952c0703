namespace Waxseal.Chain;

/// <summary>Supplies sentences for a contract's custom errors.</summary>
public interface IRevertMessageProvider
{
    /// <summary>Why the contract reverted, in a sentence; null for an error that is not this provider's.</summary>
    /// <param name="errorName">Its name in Solidity.</param>
    /// <param name="arguments">In order: BigInteger for any integer or enum, string for an address, or byte[].</param>
    string? Explain(string errorName, IReadOnlyList<object> arguments);
}
