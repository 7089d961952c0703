namespace Waxseal.Client.Decisions.Batches;

/// <summary>A manifest or proof disagrees with its own hashes, or with the batch on chain.</summary>
public sealed class BatchMismatchException : WaxsealException
{
    internal BatchMismatchException(string message)
        : base(message)
    {
    }
}
