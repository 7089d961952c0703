namespace Waxseal.Chain;

/// <summary>The most that one transaction may hold on a chain, as far as is known.</summary>
/// <param name="MaxGas">Its estimate, which the node's cap on one transaction's fee also bounds.</param>
/// <param name="MaxBytes">Its calldata. Room for the other fields and the signature has been taken off.</param>
public sealed record TransactionLimits(long MaxGas, int MaxBytes)
{
    /// <summary>EIP-7825's limit on a transaction's gas or, where state is metered apart, on its execution.</summary>
    public const long ExecutionGasCap = 1 << 24;
}

/// <summary>A call needs more gas, bytes or fee than one transaction may have. Nothing was sent.</summary>
public sealed class TransactionTooLargeException : WaxsealException
{
    internal TransactionTooLargeException(string cause, TransactionLimits limits, Exception? innerException = null)
        : base($"This is too large for one transaction, so nothing was sent. {cause}", innerException) =>
        Limits = limits;

    /// <summary>What one transaction may hold.</summary>
    public TransactionLimits Limits { get; }
}
