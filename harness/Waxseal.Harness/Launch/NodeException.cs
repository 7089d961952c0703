namespace Waxseal.Harness;

/// <summary>The local node could not be found, did not start, or stopped answering.</summary>
/// <param name="message">The cause, and what to do about it.</param>
/// <param name="innerException">The underlying failure, if any.</param>
public sealed class NodeException(string message, Exception? innerException = null)
    : Exception(message, innerException);
